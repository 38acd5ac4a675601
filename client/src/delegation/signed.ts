import { maxUint64, type Address } from 'viem';
import { callTo } from '../chain/call.ts';
import { addressOf, send, sendRevocation, type Sender } from '../chain/send.ts';
import { view } from '../chain/view.ts';
import { IDelegationExtensions, IRightsExtensions } from '../generated/abis.ts';
import { parseAddress } from '../input/address.ts';
import { toExpiry, toSeconds, type End, type Time } from '../input/time.ts';
import { deployWalletIfNeeded, type RelayOptions } from '../signatures/deploy-wallet.ts';
import { messageType, sign } from '../signatures/typed-data.ts';
import type { DelegationTerms } from './delegate.ts';
import { isStandard, toFields } from './scope.ts';

const DOMAIN = 'DelegationRegistry';
const DELEGATION = messageType(
  DOMAIN,
  'Delegation',
  'address vault,uint8 type_,address delegate,address contract_,uint256 tokenId,uint64 expiry,uint256 nonce,uint256 deadline',
);
const RIGHTS_DELEGATION = messageType(
  DOMAIN,
  'RightsDelegation',
  'address from,uint8 type_,address to,address contract_,uint256 tokenId,bytes32 rights,uint256 amount,uint64 expiry,uint256 nonce,uint256 deadline',
);

export type SignedDelegation = Awaited<ReturnType<typeof signDelegation>>;

/** Signs a delegation with the current nonce, for anyone to relay through the second `deadline`. */
export async function signDelegation(
  client: Sender,
  terms: DelegationTerms & { until: End; deadline: Time },
) {
  const [vault, delegate, fields] = [
    addressOf(client),
    parseAddress(terms.delegate),
    toFields(terms),
  ];
  const { rights, amount, ...subject } = fields;
  const times = { expiry: toExpiry(terms.until, maxUint64), deadline: toSeconds(terms.deadline) };
  const nonce = await view(client, terms.contract, IDelegationExtensions, 'signatureNonce', [
    vault,
    delegate,
  ]);
  const common = { ...subject, ...times, nonce };
  const [type, message] = isStandard(fields)
    ? ([DELEGATION, { ...common, vault, delegate }] as const)
    : ([RIGHTS_DELEGATION, { ...common, from: vault, to: delegate, rights, amount }] as const);
  return sign(client, type, terms.contract, message);
}

export async function relayDelegation(
  client: Sender,
  signed: SignedDelegation,
  options: RelayOptions = {},
) {
  const { contract, message, signature } = signed;
  const { type_, contract_, tokenId, expiry, deadline } = message;
  const proof = [expiry, deadline, signature] as const;
  const call =
    'vault' in message
      ? callTo(contract, IDelegationExtensions, 'delegateBySignature', [
          message.vault,
          type_,
          message.delegate,
          contract_,
          tokenId,
          ...proof,
        ])
      : callTo(contract, IRightsExtensions, 'delegateRightsBySignature', [
          message.from,
          type_,
          message.to,
          contract_,
          tokenId,
          message.rights,
          message.amount,
          ...proof,
        ]);
  await deployWalletIfNeeded(
    client,
    'vault' in message ? DELEGATION : RIGHTS_DELEGATION,
    signed,
    options,
  );
  return send(client, call);
}

/** Voids every delegation that the sender has signed and that is not yet relayed. */
export async function cancelDelegationSignatures(
  client: Sender,
  { contract }: { contract: Address },
) {
  return sendRevocation(client, callTo(contract, IDelegationExtensions, 'cancelSignatures', []));
}
