import { startingAt, withAllowance, withEnd } from '../../src/consent/lower.ts';
import { checkRequest, type CheckedRequest } from '../../src/consent/request.ts';
import type { Review } from '../../src/consent/review.ts';
import { explainError } from '../../src/index.ts';
import { parseAmount } from '../../src/input/amount.ts';

export const UNITS = { days: 86_400n, hours: 3600n, minutes: 60n };

/** The form, as it was typed. A blank field leaves its term as it was asked. */
export interface Lowering {
  amount: string;
  time: string;
  unit: keyof typeof UNITS;
}

export type Problems = Partial<Record<'amount' | 'time', string>>;

export const AS_ASKED: Lowering = { amount: '', time: '', unit: 'days' };

/** The request as the holder has lowered it, and a sentence for each field that is wrong. */
export function lower(request: CheckedRequest, review: Review, typed: Lowering) {
  const { contract, metered, now } = review;
  const problems: Problems = {};
  let terms = startingAt(request, now);
  function apply(name: keyof Problems, change: (text: string) => CheckedRequest) {
    try {
      if (typed[name].trim()) terms = checkRequest(change(typed[name]));
    } catch (error) {
      problems[name] = explainError(error);
    }
  }
  apply('amount', (it) => withAllowance(terms, parseAmount(it, contract.decimals ?? 0), metered));
  apply('time', (it) => withEnd(terms, now + parseAmount(it, 0) * UNITS[typed.unit], now));
  return { terms, problems };
}
