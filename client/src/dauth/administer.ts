import type { Address } from 'viem';
import { callTo } from '../chain/call.ts';
import { send, type Sender } from '../chain/send.ts';
import { IDAuth, IDAuthAdministration } from '../generated/abis.ts';
import { joinNames } from './terms.ts';

/** Makes exactly these functions callable by grantees. */
export async function setCallableFunctions(
  client: Sender,
  { contract, functions }: { contract: Address; functions: readonly string[] },
) {
  return send(client, callTo(contract, IDAuth, 'updateCallableFuncNames', [joinNames(functions)]));
}

export async function transferDAuthAdmin(
  client: Sender,
  { contract, to }: { contract: Address; to: Address },
) {
  return send(client, callTo(contract, IDAuthAdministration, 'transferDAuthAdmin', [to]));
}

export async function acceptDAuthAdmin(client: Sender, { contract }: { contract: Address }) {
  return send(client, callTo(contract, IDAuthAdministration, 'acceptDAuthAdmin', []));
}

/** Fixes the list of callable functions for good. */
export async function renounceDAuthAdmin(client: Sender, { contract }: { contract: Address }) {
  return send(client, callTo(contract, IDAuthAdministration, 'renounceDAuthAdmin', []));
}
