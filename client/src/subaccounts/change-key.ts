import type { Address, Hex } from 'viem';
import { callTo } from '../chain/call.ts';
import { addressOf, send, type Sender } from '../chain/send.ts';
import { view } from '../chain/view.ts';
import { ISubaccountKeyControl, ISubaccountWallet } from '../generated/abis.ts';
import { toSeconds, type Time } from '../input/time.ts';
import { deployWalletIfNeeded, type RelayOptions } from '../signatures/deploy-wallet.ts';
import { sign } from '../signatures/typed-data.ts';
import { ACCEPT_KEY, ROTATE_KEY } from './messages.ts';

interface Terms {
  contract: Address;
  ident: Hex;
  deadline: Time;
}

export type SignedRotation = Awaited<ReturnType<typeof signRotation>>;
export type SignedKeyAcceptance = Awaited<ReturnType<typeof signKeyAcceptance>>;

/** The old key and the new each sign the same terms. */
export async function signRotation(
  client: Sender,
  { contract, ident, newKey, deadline }: Terms & { newKey: Address },
) {
  const [, nonce] = await view(client, contract, ISubaccountWallet, 'userOf', [ident]);
  return sign(client, ROTATE_KEY, contract, {
    ident,
    newKey,
    nonce,
    deadline: toSeconds(deadline),
  });
}

export async function relayRotation(
  client: Sender,
  { byOldKey, byNewKey }: { byOldKey: SignedRotation; byNewKey: SignedRotation },
  options: RelayOptions = {},
) {
  const { ident, newKey, deadline } = byOldKey.message;
  const call = callTo(byOldKey.contract, ISubaccountWallet, 'rotateKey', [
    ident,
    newKey,
    deadline,
    byOldKey.signature,
    byNewKey.signature,
  ]);
  for (const each of [byOldKey, byNewKey])
    await deployWalletIfNeeded(client, ROTATE_KEY, each, options);
  return send(client, call);
}

/** The new key agrees to take an identity over. */
export async function signKeyAcceptance(client: Sender, { contract, ident, deadline }: Terms) {
  const term = await view(client, contract, ISubaccountKeyControl, 'keyTermOf', [ident]);
  return sign(client, ACCEPT_KEY, contract, {
    ident,
    newKey: addressOf(client),
    term,
    deadline: toSeconds(deadline),
  });
}

/** The old key sends this itself, so no relayer can defeat it. */
export async function replaceKey(
  client: Sender,
  signed: SignedKeyAcceptance,
  options: RelayOptions = {},
) {
  const { ident, newKey, deadline } = signed.message;
  const call = callTo(signed.contract, ISubaccountKeyControl, 'replaceKey', [
    ident,
    newKey,
    deadline,
    signed.signature,
  ]);
  await deployWalletIfNeeded(client, ACCEPT_KEY, signed, options);
  return send(client, call);
}
