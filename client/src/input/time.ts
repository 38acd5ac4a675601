import { InputError } from '../errors/classes.ts';
import { toWhole } from './numbers.ts';

/** A `Date`, or Unix seconds. */
export type Time = Date | number | bigint;
/** When a right ends. Nothing is permanent unless it says so. */
export type End = Time | 'never';

/** From here up a time is surely in milliseconds: as seconds, it is after the year 36,000. */
const MILLISECONDS = 2n ** 40n;
/** Ten years, which four days in milliseconds exceed. */
const MAX_DURATION = 3653 * 86_400;

/** Unix seconds. It refuses milliseconds, which a contract would read as "for ever". */
export function toSeconds(time: Time): bigint {
  const value = time instanceof Date ? Math.floor(time.getTime() / 1000) : time;
  if (typeof value !== 'bigint' && !Number.isInteger(value)) {
    throw new InputError(`${String(time)} is neither a valid Date nor whole Unix seconds.`);
  }
  const seconds = BigInt(value);
  // Zero too, because a key reads it as "never".
  if (seconds <= 0n) throw new InputError(`The time ${seconds} is not after the start of 1970.`);
  if (seconds >= MILLISECONDS) {
    throw new InputError(
      `The time ${seconds} looks like milliseconds. Give a Date or Unix seconds.`,
    );
  }
  return seconds;
}

/** `never` is the number that the function takes for it. */
export function toExpiry(end: End, never: bigint): bigint {
  return end === 'never' ? never : toSeconds(end);
}

/** A length of time, in seconds. */
export function toDuration(seconds: number, what: string, least: bigint): number {
  if (toWhole(seconds, what, least) > MAX_DURATION) {
    throw new InputError(
      `${what} of ${seconds} seconds is over ten years, so it looks like milliseconds.`,
    );
  }
  return Number(seconds);
}

/** A stored expiry. One that was given in milliseconds is as permanent as any. */
export function fromExpiry(expiry: bigint): bigint | 'never' {
  return expiry >= MILLISECONDS ? 'never' : expiry;
}
