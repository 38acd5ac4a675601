import { maxUint256, type Address } from 'viem';
import { InputError } from '../errors/classes.ts';
import { toWhole } from '../input/numbers.ts';
import { toDuration, toExpiry, type End } from '../input/time.ts';

export interface GrantTerms {
  contract: Address;
  grantee: Address;
  functions: readonly string[];
  /** The first second at which it no longer holds. */
  until: End;
}

export interface LimitedGrantTerms extends GrantTerms {
  /** In the token's base units. */
  allowance: bigint;
  /** The seconds after which the allowance is whole again, or `'once'` for one allowance in all. */
  period: number | 'once';
}

export function joinNames(functions: readonly string[]): string {
  if (!Array.isArray(functions) || !functions.every((name) => /^[\w$]+$/.test(name))) {
    throw new InputError('`functions` must be a list of bare names, such as ["transfer"].');
  }
  return functions.join(' ');
}

export function grantArguments({ grantee, functions, until }: GrantTerms) {
  return [grantee, joinNames(functions), toExpiry(until, maxUint256)] as const;
}

export function toPeriod(period: LimitedGrantTerms['period'] | undefined): number {
  if (!period) {
    throw new InputError("`period` is a number of seconds, or 'once' for one allowance in all.");
  }
  return period === 'once' ? 0 : toDuration(period, 'The period', 1n);
}

export function limitedGrantArguments(terms: LimitedGrantTerms) {
  const period = toPeriod(terms.period);
  return [...grantArguments(terms), toWhole(terms.allowance, 'The allowance'), period] as const;
}
