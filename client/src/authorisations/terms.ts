import { isHex, toFunctionSelector, type Address, type Hex } from 'viem';
import { checked } from '../chain/call.ts';
import { addressOf, type Sender } from '../chain/send.ts';
import { InputError } from '../errors/classes.ts';
import { ANY_FUNCTION } from './managing.ts';

export interface Owned {
  /** The provider. */
  contract: Address;
  /** Whom a manager acts for. The default is the sender. */
  owner?: Address;
}

export interface AuthorisationTerms extends Owned {
  caller: Address;
  callee: Address;
  /** A selector, a signature such as `transfer(address,uint256)`, or `'any'`. */
  func: Hex | `${string}(${string})` | 'any';
}

export function ownerOf(client: Sender, { owner }: Owned): Address {
  return owner ?? addressOf(client);
}

export function authorisationArguments(client: Sender, terms: AuthorisationTerms) {
  return [ownerOf(client, terms), terms.caller, terms.callee, toSelector(terms.func)] as const;
}

function toSelector(func: string): Hex {
  if (func === 'any') return ANY_FUNCTION;
  if (isHex(func) && func.length === 10) return func;
  // A bare name, or `uint` for `uint256`, would hash to a selector that nothing has.
  if (!/^[\w$]+\(.*\)$/.test(func) || /\bu?int\b/.test(func)) {
    throw new InputError(`${func} is not a selector, a full signature or "any".`);
  }
  return checked(func, () => toFunctionSelector(`function ${func}`));
}
