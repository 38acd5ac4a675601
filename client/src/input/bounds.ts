import { toWhole } from './numbers.ts';
import { fromExpiry, toExpiry, type End } from './time.ts';

/** How long and how often a right may be used. */
export interface Bounds {
  /** The last second at which it works. */
  through: End;
  uses: number | bigint | 'unlimited';
}

/** A contract reads 0 as "no limit", so a count of 0 is refused here. */
export function boundsArguments({ through, uses }: Bounds) {
  return [
    toExpiry(through, 0n),
    uses === 'unlimited' ? 0n : toWhole(uses, 'The number of uses', 1n),
  ] as const;
}

export function fromBounds(expiration: bigint, uses: bigint) {
  return {
    endsAt: expiration === 0n ? 'never' : fromExpiry(expiration + 1n),
    uses: uses === 0n ? 'unlimited' : uses,
  } as const;
}
