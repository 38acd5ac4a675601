import { InputError } from '../errors/classes.ts';
import type { Grant } from '../model/rights.ts';
import type { CheckedRequest } from './request.ts';

/** A term in which a grant can give less than was asked. */
export type LoweredTerm = 'functions' | 'allowance' | 'period' | 'until';

export type Terms = Pick<CheckedRequest, LoweredTerm>;

/** A word, such as `'never'`, stands for more than any number. */
function isLess(a: bigint | number | string, b: bigint | number | string): boolean {
  return typeof a !== 'string' && (typeof b === 'string' || a < b);
}

/** The terms in which `given` allows less than `asked`. */
export function loweredTerms(asked: Terms, given: Terms): LoweredTerm[] {
  const isLowered: Record<LoweredTerm, boolean> = {
    functions: asked.functions.some((it) => !given.functions.includes(it)),
    allowance: isLess(given.allowance, asked.allowance),
    period: given.allowance !== 'unlimited' && isLess(asked.period, given.period),
    until: isLess(given.until, asked.until),
  };
  return (Object.keys(isLowered) as LoweredTerm[]).filter((term) => isLowered[term]);
}

export function termsOf({ functions, limit, endsAt }: Grant): Terms {
  const allowance = limit?.allowance ?? 'unlimited';
  return { functions, allowance, period: limit?.period || 'once', until: endsAt };
}

export function isExactly(grant: Grant, terms: Terms): boolean {
  const given = termsOf(grant);
  return loweredTerms(terms, given).length + loweredTerms(given, terms).length === 0;
}

/** `metered` are the functions that a limit can count. A grant with a limit can name no other. */
export function withAllowance(
  request: CheckedRequest,
  allowance: bigint,
  metered: readonly string[],
): CheckedRequest {
  if (allowance === 0n) throw new InputError('To give nothing, decline the request.');
  if (isLess(request.allowance, allowance)) throw new InputError('That is more than was asked.');
  const functions = request.functions.filter((name) => metered.includes(name));
  return { ...request, allowance, functions };
}

export function withEnd(request: CheckedRequest, until: bigint, now: bigint): CheckedRequest {
  if (until <= now) throw new InputError('To give nothing, decline the request.');
  if (isLess(request.until, until)) throw new InputError('That is longer than was asked.');
  return { ...request, until };
}
