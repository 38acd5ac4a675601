import { encodeAbiParameters, keccak256, type Address, type Hex } from 'viem';
import { boundsArguments, type Bounds } from '../input/bounds.ts';

export interface KeyTerms extends Bounds {
  contract: Address;
  lock: Hex;
  to: Address;
  /** Whether the recipient may pass it on. The default is false. */
  assignable?: boolean;
}

/** The id of `Lock::named(name)`. */
export function lockId(name: string): Hex {
  return keccak256(encodeAbiParameters([{ type: 'string' }], [name]));
}

export const ADMIN_LOCK = lockId('admin');

export function keyArguments(terms: KeyTerms) {
  return [terms.lock, terms.to, terms.assignable ?? false, ...boundsArguments(terms)] as const;
}
