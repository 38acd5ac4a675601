import { zeroAddress, type Address } from 'viem';
import {
  checkBounds,
  checkCap,
  type BudgetBounds,
  type CheckedBounds,
} from '../dauth/budget-terms.ts';
import { joinNames, toPeriod, type GrantTerms } from '../dauth/terms.ts';
import { InputError } from '../errors/classes.ts';
import { parseAddress } from '../input/address.ts';
import { toWhole } from '../input/numbers.ts';
import { toSeconds } from '../input/time.ts';
import { plainText } from '../text/plain.ts';

/** What an application asks of a holder. */
export interface GrantRequest extends GrantTerms {
  chainId: number;
  /** In the token's base units. */
  allowance: bigint | 'unlimited';
  /** As in a limited grant. It can be left out if the allowance is `'unlimited'`. */
  period?: number | 'once';
  /** Asks for a budget, with these further terms. */
  budget?: BudgetBounds;
  /** Who is asked. Without it, any account may answer. */
  account?: Address;
  /** An `https:` URL, to which the page offers a link with the reply. */
  returnTo?: string;
  /** Comes back in the reply, as OAuth's does. */
  state?: string;
  /** Keeps the holder from signing, for an application that relays nothing. */
  sendOnly?: boolean;
}

/** A request that has been checked, in the one form that each term has. */
export interface CheckedRequest extends GrantRequest {
  until: bigint | 'never';
  period: number | 'once';
  budget?: CheckedBounds;
}

/** So that no request pushes what it costs off the screen. */
const MAX_FUNCTIONS = 16;
const MAX_NAME = 64;
const MAX_URL = 2000;
const MAX_STATE = 500;
const LOCAL_HOST = /^(localhost|127(\.\d+){3}|\[::1\])$/;

export function checkRequest(request: GrantRequest): CheckedRequest {
  const { account, returnTo, state, sendOnly } = request;
  const grantee = parseAddress(request.grantee);
  if (grantee === zeroAddress) throw new InputError('The grantee is the zero address.');
  if (state !== undefined && !(typeof state === 'string' && state.length <= MAX_STATE)) {
    throw new InputError(`The state is a text of at most ${MAX_STATE} characters.`);
  }
  const until = request.until === 'never' ? 'never' : toSeconds(request.until);
  const allowance = checkCap(request.allowance, 'The allowance');
  const budget = request.budget && checkBounds(request.budget);
  if (typeof budget?.from === 'bigint' && until !== 'never' && until <= budget.from) {
    throw new InputError('The budget would end before it starts.');
  }
  return {
    chainId: Number(toWhole(request.chainId, 'The chain id', 1n)),
    contract: parseAddress(request.contract),
    grantee,
    functions: checkFunctions(request.functions),
    until,
    allowance,
    period: (allowance !== 'unlimited' && toPeriod(request.period)) || 'once',
    ...(budget && { budget }),
    ...(account !== undefined && { account: parseAddress(account) }),
    ...(returnTo !== undefined && { returnTo: checkWayBack(returnTo) }),
    ...(state && { state }),
    ...(sendOnly && { sendOnly }),
  };
}

function checkFunctions(functions: readonly string[]): string[] {
  joinNames(functions);
  const names = [...new Set(functions)];
  const isTooLong = names.some((it) => it.length > MAX_NAME);
  if (names.length === 0 || names.length > MAX_FUNCTIONS || isTooLong) {
    throw new InputError(
      `A request names 1 to ${MAX_FUNCTIONS} functions, each of at most ${MAX_NAME} characters.`,
    );
  }
  return names;
}

/** Any other scheme could run a script, and a name before an `@` could pass for the host. */
function checkWayBack(text: string): string {
  const url = text.length <= MAX_URL && URL.canParse(text) ? new URL(text) : undefined;
  const isWeb =
    url?.protocol === 'https:' || (url?.protocol === 'http:' && LOCAL_HOST.test(url.hostname));
  if (!url || !isWeb || url.username || url.password) {
    throw new InputError(
      `The way back, "${plainText(text, 32)}", is not a plain https:// URL of at most ${MAX_URL} characters.`,
    );
  }
  return url.href;
}
