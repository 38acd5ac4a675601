import type { Cap } from '../dauth/budget-terms.ts';
import { toSeconds, type Time } from '../input/time.ts';
import { meansEverything } from '../rights/danger.ts';
import { isLess } from './lower.ts';
import { checkRequest, type CheckedRequest, type GrantRequest } from './request.ts';
import type { Review } from './review.ts';

const APPROVING = /approv|allowance/i;
/** One part in this many of a token's supply is more than an honest request asks for. */
const LARGE_SHARE = 100n;
/** Ten years. A longer grant is as good as permanent. */
const LIFETIME = 3653n * 86_400n;

/** The most that the grantee could ever spend, in base units, if the grant were given at `from`. */
export function mostCostOf(request: GrantRequest, from: Time = new Date()): bigint | 'unlimited' {
  const asked = checkRequest(request);
  const most = mostInPeriods(asked, toSeconds(from));
  const total = asked.budget?.total ?? 'unlimited';
  return isLess(total, most) ? total : most;
}

function mostInPeriods({ allowance, period, until, budget }: CheckedRequest, now: bigint): Cap {
  if (until !== 'never' && until <= now) return 0n;
  if (allowance === 'unlimited' || period === 'once') return allowance;
  if (until === 'never') return 'unlimited';
  const start = typeof budget?.from === 'bigint' ? budget.from : now;
  const periodAt = (second: bigint) => (second > start ? (second - start) / BigInt(period) : 0n);
  // A period that has begun gives its whole allowance.
  return allowance * (periodAt(until - 1n) - periodAt(now) + 1n);
}

/** Why a request needs a second step. A number that only looks like a bound does not spare it one. */
export function risksOf(
  request: CheckedRequest,
  { now, supply, balance = 0n }: Pick<Review, 'now' | 'supply' | 'balance'>,
) {
  const most = mostCostOf(request, now);
  const { allowance, until, functions } = request;
  return {
    unlimited:
      most === 'unlimited' ||
      meansEverything(most) ||
      (allowance !== 'unlimited' && meansEverything(allowance) && most >= allowance) ||
      (supply !== undefined && most >= balance && most * LARGE_SHARE >= supply),
    // An approval that the grantee sets outlives the grant.
    permanent:
      until === 'never' || until - now > LIFETIME || functions.some((it) => APPROVING.test(it)),
  };
}
