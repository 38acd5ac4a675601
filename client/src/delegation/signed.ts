import { maxUint64, type Address } from 'viem';
import { callTo } from '../chain/call.ts';
import { addressOf, send, type Sender } from '../chain/send.ts';
import { view } from '../chain/view.ts';
import { IDelegationExtensions } from '../generated/abis.ts';
import { parseAddress } from '../input/address.ts';
import { toExpiry, toSeconds, type End, type Time } from '../input/time.ts';
import { deployWalletIfNeeded, type RelayOptions } from '../signatures/deploy-wallet.ts';
import { messageType, sign } from '../signatures/typed-data.ts';
import type { DelegationTerms } from './delegate.ts';
import { toFields } from './scope.ts';

const DELEGATION = messageType(
  'DelegationRegistry',
  'Delegation',
  'address vault,uint8 type_,address delegate,address contract_,uint256 tokenId,uint64 expiry,uint256 nonce,uint256 deadline',
);

export type SignedDelegation = Awaited<ReturnType<typeof signDelegation>>;

/** Signs a delegation with the current nonce, for anyone to relay through the second `deadline`. */
export async function signDelegation(
  client: Sender,
  terms: DelegationTerms & { until: End; deadline: Time },
) {
  const [vault, delegate] = [addressOf(client), parseAddress(terms.delegate)];
  const times = { expiry: toExpiry(terms.until, maxUint64), deadline: toSeconds(terms.deadline) };
  const nonce = await view(client, terms.contract, IDelegationExtensions, 'signatureNonce', [
    vault,
    delegate,
  ]);
  return sign(client, DELEGATION, terms.contract, {
    vault,
    delegate,
    ...toFields(terms.scope),
    ...times,
    nonce,
  });
}

export async function relayDelegation(
  client: Sender,
  signed: SignedDelegation,
  options: RelayOptions = {},
) {
  const { vault, type_, delegate, contract_, tokenId, expiry, deadline } = signed.message;
  const args = [
    vault,
    type_,
    delegate,
    contract_,
    tokenId,
    expiry,
    deadline,
    signed.signature,
  ] as const;
  const call = callTo(signed.contract, IDelegationExtensions, 'delegateBySignature', args);
  await deployWalletIfNeeded(client, DELEGATION, signed, options);
  return send(client, call);
}

/** Voids every delegation that the sender has signed and that is not yet relayed. */
export async function cancelDelegationSignatures(
  client: Sender,
  { contract }: { contract: Address },
) {
  return send(client, callTo(contract, IDelegationExtensions, 'cancelSignatures', []));
}
