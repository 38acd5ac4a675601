import type { Address } from 'viem';
import { callTo } from '../chain/call.ts';
import { send, sendRevocation, type Sender } from '../chain/send.ts';
import { IAccessControlDefaultAdminRules as RULES } from '../generated/abis.ts';
import { toDuration } from '../input/time.ts';

/** Offers the default administrator's role, which can be accepted once the delay has passed. */
export async function beginDefaultAdminTransfer(
  client: Sender,
  { contract, to }: { contract: Address; to: Address },
) {
  return send(client, callTo(contract, RULES, 'beginDefaultAdminTransfer', [to]));
}

export async function cancelDefaultAdminTransfer(
  client: Sender,
  { contract }: { contract: Address },
) {
  return sendRevocation(client, callTo(contract, RULES, 'cancelDefaultAdminTransfer', []));
}

export async function acceptDefaultAdminTransfer(
  client: Sender,
  { contract }: { contract: Address },
) {
  return send(client, callTo(contract, RULES, 'acceptDefaultAdminTransfer', []));
}

export async function changeDefaultAdminDelay(
  client: Sender,
  { contract, seconds }: { contract: Address; seconds: number },
) {
  return send(
    client,
    callTo(contract, RULES, 'changeDefaultAdminDelay', [toDuration(seconds, 'The delay', 0n)]),
  );
}

export async function rollbackDefaultAdminDelay(
  client: Sender,
  { contract }: { contract: Address },
) {
  return send(client, callTo(contract, RULES, 'rollbackDefaultAdminDelay', []));
}
