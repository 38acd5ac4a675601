import { zeroAddress, type Address } from 'viem';
import { InputError } from '../errors/classes.ts';
import { toWhole } from '../input/numbers.ts';

/** What a delegate may prove that its vault owns. */
export type Scope =
  | { type: 'wallet' }
  | { type: 'contract'; contract: Address }
  | { type: 'token'; contract: Address; tokenId: bigint };

/** A scope as the registry's functions take it. */
export interface ScopeFields {
  type_: number;
  contract_: Address;
  tokenId: bigint;
}

const TYPES = ['wallet', 'contract', 'token'] as const;

export function toFields(scope: Scope): ScopeFields {
  const type_ = TYPES.indexOf(scope.type) + 1;
  if (type_ === 0) throw new InputError(`A scope's type is one of ${TYPES.join(', ')}.`);
  // Dropping the field would delegate more than was meant.
  if (('contract' in scope && type_ < 2) || ('tokenId' in scope && type_ < 3)) {
    throw new InputError(
      `A scope of type ${scope.type} has a field that only a narrower one takes.`,
    );
  }
  return {
    type_,
    contract_: scope.type === 'wallet' ? zeroAddress : scope.contract,
    tokenId: scope.type === 'token' ? toWhole(scope.tokenId, 'The token id') : 0n,
  };
}

export function fromFields({ type_, contract_: contract, tokenId }: ScopeFields): Scope {
  const type = TYPES[type_ - 1];
  if (!type) throw new Error(`The registry lists a delegation of the unknown type ${type_}.`);
  if (type === 'wallet') return { type };
  return type === 'contract' ? { type, contract } : { type, contract, tokenId };
}
