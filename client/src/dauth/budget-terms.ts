import { maxUint256, type Address, type Client } from 'viem';
import { getBlock } from 'viem/actions';
import { InputError } from '../errors/classes.ts';
import { parseAddress } from '../input/address.ts';
import { toWhole } from '../input/numbers.ts';
import { toSeconds, type Time } from '../input/time.ts';
import { distinct } from '../util/collections.ts';
import { grantArguments, toPeriod, type GrantTerms } from './terms.ts';

/** In the token's base units. */
export type Cap = bigint | 'unlimited';

/** What makes a limited grant a budget. */
export interface BudgetBounds {
  /** Nothing can be spent before it, and periods run from it. `'now'` is the latest block's time. */
  from: Time | 'now';
  perCall: Cap;
  /** The most in the budget's whole life. */
  total: Cap;
  recipients: readonly Address[] | 'anyone';
  /** How many further levels it may be passed down, from 0 to 3. */
  depth: number;
}

export interface BudgetTerms extends GrantTerms, BudgetBounds {
  /** The most in each period. */
  allowance: Cap;
  /** As in a limited grant. It can be left out if the allowance is `'unlimited'`. */
  period?: number | 'once';
}

export interface CheckedBounds extends BudgetBounds {
  from: bigint | 'now';
}

const MAX_CAP = 2n ** 128n - 1n;
export const MAX_DEPTH = 3;
export const MAX_RECIPIENTS = 100;

const toCap = (cap: Cap) => (cap === 'unlimited' ? maxUint256 : cap);
export const fromCap = (cap: bigint): Cap => (cap === maxUint256 ? 'unlimited' : cap);

export function checkCap(cap: Cap, what: string): Cap {
  if (cap === 'unlimited') return cap;
  const amount = toWhole(cap, what);
  if (amount === 0n || amount > MAX_CAP) {
    throw new InputError(`${what} is from 1 to 2^128 - 1 base units, or 'unlimited'.`);
  }
  return amount;
}

/** The bounds in the one form that each has. */
export function checkBounds(bounds: BudgetBounds): CheckedBounds {
  const depth = Number(toWhole(bounds.depth, 'The depth'));
  if (depth > MAX_DEPTH) throw new InputError(`The depth is from 0 to ${MAX_DEPTH}.`);
  return {
    from: bounds.from === 'now' ? 'now' : toSeconds(bounds.from),
    perCall: checkCap(bounds.perCall, 'The cap for one call'),
    total: checkCap(bounds.total, 'The total'),
    recipients: checkRecipients(bounds.recipients),
    depth,
  };
}

function checkRecipients(recipients: BudgetBounds['recipients']) {
  if (recipients === 'anyone') return recipients;
  const accounts = Array.isArray(recipients) ? distinct(recipients.map(parseAddress)) : [];
  if (accounts.length === 0 || accounts.length > MAX_RECIPIENTS) {
    throw new InputError(`The recipients are 1 to ${MAX_RECIPIENTS} addresses, or 'anyone'.`);
  }
  return accounts;
}

/** The parameters of `grantBudget`, by their names. */
export async function budgetFields(client: Client, terms: BudgetTerms) {
  const [grantee, invokes, expireAt] = grantArguments(terms);
  const { from, perCall, total, recipients, depth } = checkBounds(terms);
  const allowance = checkCap(terms.allowance, 'The allowance');
  const period = toPeriod(terms.period ?? (allowance === 'unlimited' ? 'once' : undefined));
  return {
    grantee: parseAddress(grantee),
    invokes,
    startAt: from === 'now' ? (await getBlock(client)).timestamp : from,
    expireAt,
    allowance: toCap(allowance),
    period,
    perCall: toCap(perCall),
    total: toCap(total),
    depth,
    anyRecipient: recipients === 'anyone',
    recipients: recipients === 'anyone' ? [] : recipients,
  };
}

export function budgetArguments(it: Awaited<ReturnType<typeof budgetFields>>) {
  const limit = [it.grantee, it.invokes, it.startAt, it.expireAt, it.allowance, it.period] as const;
  return [...limit, it.perCall, it.total, it.depth, it.anyRecipient, it.recipients] as const;
}
