import type { Address, Hex } from 'viem';
import { callTo } from '../chain/call.ts';
import { addressOf, sendRevocation, type Sender } from '../chain/send.ts';
import { IAccessControl } from '../generated/abis.ts';

export async function revokeRole(
  client: Sender,
  { contract, role, holder }: { contract: Address; role: Hex; holder: Address },
) {
  return sendRevocation(client, callTo(contract, IAccessControl, 'revokeRole', [role, holder]));
}

/** Gives up the sender's own role. */
export async function renounceRole(
  client: Sender,
  { contract, role }: { contract: Address; role: Hex },
) {
  return sendRevocation(
    client,
    callTo(contract, IAccessControl, 'renounceRole', [role, addressOf(client)]),
  );
}
