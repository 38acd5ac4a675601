import { encodeAbiParameters, keccak256, type Address, type Hex } from 'viem';
import { toWhole } from '../input/numbers.ts';
import { fromExpiry, toExpiry, type End } from '../input/time.ts';

/** How long and how often a right may be used. */
export interface Bounds {
  /** The last second at which it works. */
  through: End;
  uses: number | bigint | 'unlimited';
}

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

/** A contract reads 0 as "no limit", so a count of 0 is refused here. */
export function boundsArguments({ through, uses }: Bounds) {
  return [
    toExpiry(through, 0n),
    uses === 'unlimited' ? 0n : toWhole(uses, 'The number of uses', 1n),
  ] as const;
}

export function keyArguments(terms: KeyTerms) {
  return [terms.lock, terms.to, terms.assignable ?? false, ...boundsArguments(terms)] as const;
}

export function fromBounds(expiration: bigint, uses: bigint) {
  return {
    endsAt: expiration === 0n ? 'never' : fromExpiry(expiration + 1n),
    uses: uses === 0n ? 'unlimited' : uses,
  } as const;
}
