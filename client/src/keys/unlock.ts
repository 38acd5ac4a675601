import type { Address, Hex } from 'viem';
import { callTo } from '../chain/call.ts';
import { send, type Sender } from '../chain/send.ts';
import { IKeyring } from '../generated/abis.ts';

/** Spends one use of the sender's key in a keyring. Without a key it throws, and sends nothing. */
export async function unlock(client: Sender, { contract, lock }: { contract: Address; lock: Hex }) {
  return send(client, callTo(contract, IKeyring, 'unlock', [lock]));
}
