import { InputError } from '../errors/classes.ts';

/** Refuses a `number` that has a fraction or has lost digits, and anything below `least`. */
export function toWhole(value: number | bigint, what: string, least = 0n): bigint {
  if ((typeof value !== 'bigint' && !Number.isSafeInteger(value)) || value < least) {
    throw new InputError(`${what} must be a whole number from ${least} up, and not ${value}.`);
  }
  return BigInt(value);
}
