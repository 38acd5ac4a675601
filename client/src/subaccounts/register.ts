import { pad, type Address, type Hex } from 'viem';
import { callTo } from '../chain/call.ts';
import { addressOf, send, type Sender } from '../chain/send.ts';
import { ISubaccountWallet } from '../generated/abis.ts';
import { parseAddress } from '../input/address.ts';
import { toSeconds, type Time } from '../input/time.ts';
import { deployWalletIfNeeded, type RelayOptions } from '../signatures/deploy-wallet.ts';
import { sign } from '../signatures/typed-data.ts';
import { REGISTER } from './messages.ts';

export type SignedRegistration = Awaited<ReturnType<typeof signRegistration>>;

/** The identity that a key registers. It stays the same when the key is replaced. */
export function identityOf(key: Address): Hex {
  return pad(parseAddress(key).toLowerCase() as Hex, { dir: 'right' });
}

export async function signRegistration(
  client: Sender,
  { contract, deadline }: { contract: Address; deadline: Time },
) {
  return sign(client, REGISTER, contract, {
    key: addressOf(client),
    deadline: toSeconds(deadline),
  });
}

export async function relayRegistration(
  client: Sender,
  signed: SignedRegistration,
  options: RelayOptions = {},
) {
  const { key, deadline } = signed.message;
  const call = callTo(signed.contract, ISubaccountWallet, 'register', [
    key,
    deadline,
    signed.signature,
  ]);
  await deployWalletIfNeeded(client, REGISTER, signed, options);
  return send(client, call);
}
