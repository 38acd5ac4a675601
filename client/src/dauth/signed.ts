import type { Address } from 'viem';
import { callTo } from '../chain/call.ts';
import { addressOf, send, sendRevocation, type Sender } from '../chain/send.ts';
import { view } from '../chain/view.ts';
import { IDAuthLimits } from '../generated/abis.ts';
import { parseAddress } from '../input/address.ts';
import { toSeconds, type Time } from '../input/time.ts';
import { deployWalletIfNeeded, type RelayOptions } from '../signatures/deploy-wallet.ts';
import { messageType, sign } from '../signatures/typed-data.ts';
import { limitedGrantArguments, type LimitedGrantTerms } from './terms.ts';

const LIMITED_GRANT = messageType(
  'DAuth',
  'LimitedGrant',
  'address authorizer,address grantee,string invokes,uint256 expireAt,uint256 allowance,uint32 period,uint256 nonce,uint256 deadline',
);

export type SignedLimitedGrant = Awaited<ReturnType<typeof signLimitedGrant>>;

/** Signs a limited grant with the current nonce, for anyone to relay through the second `deadline`. */
export async function signLimitedGrant(
  client: Sender,
  terms: LimitedGrantTerms & { deadline: Time },
) {
  const [grantee, invokes, expireAt, allowance, period] = limitedGrantArguments(terms);
  const [authorizer, deadline] = [addressOf(client), toSeconds(terms.deadline)];
  const nonce = await view(client, terms.contract, IDAuthLimits, 'grantNonce', [
    authorizer,
    parseAddress(grantee),
  ]);
  const message = { authorizer, grantee, invokes, expireAt, allowance, period, nonce, deadline };
  return sign(client, LIMITED_GRANT, terms.contract, message);
}

export async function relayLimitedGrant(
  client: Sender,
  signed: SignedLimitedGrant,
  options: RelayOptions = {},
) {
  const { authorizer, grantee, invokes, expireAt, allowance, period, deadline } = signed.message;
  const args = [
    authorizer,
    grantee,
    invokes,
    expireAt,
    allowance,
    period,
    deadline,
    signed.signature,
  ] as const;
  const call = callTo(signed.contract, IDAuthLimits, 'grantBySignature', args);
  await deployWalletIfNeeded(client, LIMITED_GRANT, signed, options);
  return send(client, call);
}

/** Voids every grant that the sender has signed and that is not yet relayed. */
export async function cancelGrantSignatures(client: Sender, { contract }: { contract: Address }) {
  return sendRevocation(client, callTo(contract, IDAuthLimits, 'cancelGrantSignatures', []));
}
