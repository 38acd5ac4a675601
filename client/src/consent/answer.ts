import { defineChain } from 'viem';
import type { Sender } from '../chain/send.ts';
import { grant, grantLimited, replaceLimit } from '../dauth/grant.ts';
import { signLimitedGrant, type SignedLimitedGrant } from '../dauth/signed.ts';
import { InputError } from '../errors/classes.ts';
import type { Grant } from '../model/rights.ts';
import { formatChain } from '../text/chains.ts';
import type { CheckedRequest } from './request.ts';
import type { Review } from './review.ts';

export type SignedGrant = SignedLimitedGrant;

/** The client, for the request's chain alone. */
export function boundToChain(client: Sender, id: number): Sender {
  if (client.chain?.id === id) return client;
  const chain = defineChain({
    id,
    name: formatChain(id),
    nativeCurrency: { name: 'Ether', symbol: 'ETH', decimals: 18 },
    rpcUrls: { default: { http: [] } },
  });
  return { ...client, chain };
}

/** Gives the grant. `existing` is the one that it replaces, as the holder was shown it. */
export function sendRequested(sender: Sender, terms: CheckedRequest, existing: Grant | undefined) {
  const client = boundToChain(sender, terms.chainId);
  const { allowance } = terms;
  if (allowance === 'unlimited') return grant(client, terms);
  // Or the grantee could spend what the old limit has left, and then the new one.
  return existing?.limit
    ? replaceLimit(client, { ...terms, allowance, stamp: existing.limit.stamp })
    : grantLimited(client, { ...terms, allowance });
}

/**
 * Only a grant with a limit has a signed form, and only the way back can deliver it. It must replace
 * none, or the grantee could spend the old grant first, or keep that and never relay the new one.
 */
export function canSign(
  { allowance, returnTo, sendOnly }: CheckedRequest,
  review: Review,
): boolean {
  const isFirst = !review.existing && !review.doubt;
  return allowance !== 'unlimited' && returnTo !== undefined && !sendOnly && isFirst;
}

export async function signRequested(
  sender: Sender,
  terms: CheckedRequest,
  deadline: bigint,
): Promise<SignedGrant> {
  const client = boundToChain(sender, terms.chainId);
  const { allowance } = terms;
  if (allowance === 'unlimited') throw new InputError('Only a limited grant can be signed.');
  return signLimitedGrant(client, { ...terms, allowance, deadline });
}
