import { fromCap, type CheckedBounds } from '../dauth/budget-terms.ts';
import { InputError } from '../errors/classes.ts';
import type { Grant } from '../model/rights.ts';
import type { CheckedRequest } from './request.ts';

/** A term in which a grant can give less than was asked. */
export type LoweredTerm = 'functions' | 'allowance' | 'period' | 'until';

/** A further one, in which a budget can. `parent`: a grantee passed it on. */
export type LoweredBound = keyof CheckedBounds | 'parent';

export type Terms = Pick<CheckedRequest, LoweredTerm | 'budget'> & { isPassedOn?: boolean };

/** What a grant that is no budget allows. */
const NO_BOUNDS: CheckedBounds = {
  from: 'now',
  perCall: 'unlimited',
  total: 'unlimited',
  recipients: 'anyone',
  depth: 0,
};

/** A word, such as `'never'`, stands for more than any number. */
export function isLess(a: bigint | number | string, b: bigint | number | string): boolean {
  return typeof a !== 'string' && (typeof b === 'string' || a < b);
}

/** The terms in which `given` allows less than `asked`. */
export function loweredTerms(asked: Terms, given: Terms): LoweredTerm[] {
  return trueIn<LoweredTerm>({
    functions: asked.functions.some((it) => !given.functions.includes(it)),
    allowance: isLess(given.allowance, asked.allowance),
    period: given.allowance !== 'unlimited' && isLess(asked.period, given.period),
    until: isLess(given.until, asked.until),
  });
}

/** The same for a budget's further terms, from the second `now` on. */
export function loweredBounds(asked: Terms, given: Terms, now: bigint): LoweredBound[] {
  const [wanted, bounds] = [asked.budget ?? NO_BOUNDS, given.budget ?? NO_BOUNDS];
  const startOf = ({ from }: CheckedBounds) => (from === 'now' || from < now ? now : from);
  const { recipients } = bounds;
  return trueIn<LoweredBound>({
    from: startOf(bounds) > startOf(wanted),
    perCall: isLess(bounds.perCall, wanted.perCall),
    total: isLess(bounds.total, wanted.total),
    recipients:
      recipients !== 'anyone' &&
      (wanted.recipients === 'anyone' || wanted.recipients.some((it) => !recipients.includes(it))),
    depth: bounds.depth < wanted.depth,
    parent: Boolean(given.isPassedOn),
  });
}

function trueIn<Name extends string>(answers: Record<Name, boolean>): Name[] {
  return (Object.keys(answers) as Name[]).filter((name) => answers[name]);
}

export function termsOf({ functions, limit, endsAt, budget }: Grant): Terms {
  return {
    functions,
    allowance: limit ? fromCap(limit.allowance) : 'unlimited',
    period: limit?.period || 'once',
    until: endsAt,
    budget: budget && { ...budget, from: budget.startsAt },
    isPassedOn: Boolean(budget?.passedBy.length),
  };
}

/** A budget's `terms` must be `startingAt` a second. */
export function isExactly(grant: Grant, terms: Terms): boolean {
  const given = termsOf(grant);
  const covers = (a: Terms, b: Terms) =>
    loweredTerms(a, b).length + loweredBounds(a, b, 0n).length === 0;
  return covers(terms, given) && covers(given, terms);
}

/** Fixes the start of a budget that asks for `'now'`, so that what is shown is what is given. */
export function startingAt(request: CheckedRequest, now: bigint): CheckedRequest {
  const { budget } = request;
  return budget?.from === 'now' ? { ...request, budget: { ...budget, from: now } } : request;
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
