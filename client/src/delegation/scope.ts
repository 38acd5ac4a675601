import {
  hexToString,
  isHash,
  stringToBytes,
  stringToHex,
  zeroAddress,
  zeroHash,
  type Address,
  type Hex,
} from 'viem';
import { InputError } from '../errors/classes.ts';
import { toWhole } from '../input/numbers.ts';
import type { Scope } from '../model/rights.ts';

export interface Subject {
  scope: Scope;
  /** The one purpose that it serves: a name of up to 32 bytes, or a `bytes32`. Without one it serves all. */
  rights?: string;
}

/** A subject as the registry's functions take it. */
export interface Fields {
  type_: number;
  contract_: Address;
  tokenId: bigint;
  amount: bigint;
  rights: Hex;
}

/** The fields of each type, in the order of their numbers. */
const TYPES: [Scope['type'], string[]][] = [
  ['wallet', []],
  ['contract', ['contract']],
  ['token', ['contract', 'tokenId']],
  ['erc20', ['amount', 'contract']],
  ['erc1155', ['amount', 'contract', 'tokenId']],
];

export function toFields({ scope, rights }: Subject): Fields {
  const index = TYPES.findIndex(([type]) => type === scope.type);
  const names = TYPES[index]?.[1];
  if (!names)
    throw new InputError(`A scope's type is one of ${TYPES.map(([type]) => type).join(', ')}.`);
  // Dropping a field would delegate more than was meant.
  if (Object.keys(scope).toSorted().join() !== [...names, 'type'].join()) {
    throw new InputError(
      `A scope of type ${scope.type} has exactly these fields: ${[...names, 'type'].join(', ')}.`,
    );
  }
  return {
    type_: index + 1,
    contract_: 'contract' in scope ? scope.contract : zeroAddress,
    tokenId: 'tokenId' in scope ? toWhole(scope.tokenId, 'The token id') : 0n,
    amount: 'amount' in scope ? toWhole(scope.amount, 'The amount', 1n) : 0n,
    rights: rights === undefined ? zeroHash : toRights(rights),
  };
}

export function fromFields({ type_, contract_: contract, tokenId, amount, rights }: Fields) {
  const [type, names] = TYPES[type_ - 1] ?? [];
  if (!names) throw new Error(`The registry lists a delegation of the unknown type ${type_}.`);
  const own = Object.entries({ contract, tokenId, amount }).filter(([name]) =>
    names.includes(name),
  );
  const scope = { type, ...Object.fromEntries(own) } as Scope;
  return { scope, rights: rights === zeroHash ? undefined : rights };
}

/** Whether ERC-5639 has this delegation too. */
export function isStandard({ type_, rights }: Fields): boolean {
  return type_ <= 3 && rights === zeroHash;
}

/** The name that a `bytes32` spells, if it is plain words. */
export function rightsName(rights: Hex): string | undefined {
  const name = hexToString(rights, { size: 32 });
  return /^\w[\w .:-]*$/.test(name) ? name : undefined;
}

function toRights(rights: string): Hex {
  const isName = !/^0x/i.test(rights) && stringToBytes(rights).length <= 32;
  const word = isName ? stringToHex(rights, { size: 32 }) : rights;
  // Zero is every right, which an empty name must not give by accident.
  if (!isHash(word) || word === zeroHash) {
    throw new InputError(
      '`rights` is a name of 1 to 32 bytes, or a bytes32 that is not zero. Leave it out for all rights.',
    );
  }
  return word;
}
