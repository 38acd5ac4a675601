import type { Address, Hex } from 'viem';
import { callTo } from '../chain/call.ts';
import { sendRevocation, type Sender } from '../chain/send.ts';
import { IKeyring, IKeyringLocks, IKeys } from '../generated/abis.ts';

/** Deletes the sender's own key. */
export async function renounceKey(
  client: Sender,
  { contract, lock }: { contract: Address; lock: Hex },
) {
  return sendRevocation(client, callTo(contract, IKeys, 'revokeKey', [lock]));
}

/** A keyring's administrator deletes another's key. */
export async function revokeKeyOf(
  client: Sender,
  { contract, lock, holder }: { contract: Address; lock: Hex; holder: Address },
) {
  return sendRevocation(client, callTo(contract, IKeyring, 'revokeKeyOf', [lock, holder]));
}

/** Ends every key to a lock, wherever it was passed on to. Needs a keyring with changeable locks. */
export async function changeLock(
  client: Sender,
  { contract, lock }: { contract: Address; lock: Hex },
) {
  return sendRevocation(client, callTo(contract, IKeyringLocks, 'changeLock', [lock]));
}
