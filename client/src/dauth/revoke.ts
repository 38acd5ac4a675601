import type { Address } from 'viem';
import { callTo } from '../chain/call.ts';
import { sendRevocation, type Sender } from '../chain/send.ts';
import { IDAuth, IDAuthLimits } from '../generated/abis.ts';

export async function revokeGrant(
  client: Sender,
  { contract, grantee }: { contract: Address; grantee: Address },
) {
  return sendRevocation(client, callTo(contract, IDAuth, 'revoke', [grantee]));
}

/** Needs a contract with limited grants. It skips those that have no grant. */
export async function revokeGrants(
  client: Sender,
  { contract, grantees }: { contract: Address; grantees: readonly Address[] },
) {
  return sendRevocation(client, callTo(contract, IDAuthLimits, 'revokeMany', [grantees]));
}

/** The grantee gives its grant up. Needs a contract with limited grants. */
export async function renounceGrant(
  client: Sender,
  { contract, authorizer }: { contract: Address; authorizer: Address },
) {
  return sendRevocation(client, callTo(contract, IDAuthLimits, 'renounceGrant', [authorizer]));
}
