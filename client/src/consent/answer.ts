import { defineChain } from 'viem';
import type { Sender } from '../chain/send.ts';
import { grantBudget, signBudget, type SignedBudget } from '../dauth/budgets.ts';
import { grant, grantLimited, replaceLimit } from '../dauth/grant.ts';
import { signLimitedGrant, type SignedLimitedGrant } from '../dauth/signed.ts';
import { InputError } from '../errors/classes.ts';
import type { Grant } from '../model/rights.ts';
import { formatChain } from '../text/chains.ts';
import type { CheckedRequest } from './request.ts';
import type { Review } from './review.ts';

export type SignedGrant = SignedLimitedGrant | SignedBudget;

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
  const { allowance, budget } = terms;
  if (budget) return grantBudget(client, { ...terms, ...budget });
  if (allowance === 'unlimited') return grant(client, terms);
  // Or the grantee could spend what the old limit has left, and then the new one.
  return existing?.limit && !existing.budget
    ? replaceLimit(client, { ...terms, allowance, stamp: existing.limit.stamp })
    : grantLimited(client, { ...terms, allowance });
}

/**
 * Only a limited grant or a budget has a signed form, and only the way back can deliver it. It must replace
 * none, or the grantee could spend the old grant first, or keep that and never relay the new one.
 */
export function canSign(
  { allowance, budget, returnTo, sendOnly }: CheckedRequest,
  review: Review,
): boolean {
  const isFirst = !review.existing && !review.doubt;
  const hasSignedForm = allowance !== 'unlimited' || budget !== undefined;
  return hasSignedForm && returnTo !== undefined && !sendOnly && isFirst;
}

export async function signRequested(
  sender: Sender,
  terms: CheckedRequest,
  deadline: bigint,
): Promise<SignedGrant> {
  const client = boundToChain(sender, terms.chainId);
  const { allowance, budget } = terms;
  if (budget) return signBudget(client, { ...terms, ...budget, deadline });
  if (allowance === 'unlimited') throw new InputError('Only a limited grant can be signed.');
  return signLimitedGrant(client, { ...terms, allowance, deadline });
}
