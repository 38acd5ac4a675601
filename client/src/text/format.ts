import { formatUnits } from 'viem';

const LAST_SECOND_OF_9999 = 253_402_300_799n;
const DATE = new Intl.DateTimeFormat('en-GB', { dateStyle: 'long', timeZone: 'UTC' });
const LIST = new Intl.ListFormat('en-GB');
const UNITS = [
  ['day', 86_400],
  ['hour', 3_600],
  ['minute', 60],
] as const;

/** "1 June 2027 at 09:30 UTC". */
export function formatTime(seconds: bigint): string {
  if (seconds > LAST_SECOND_OF_9999) return 'a date after the year 9999';
  const date = new Date(Number(seconds) * 1000);
  return `${DATE.format(date)} at ${date.toISOString().slice(11, 16)} UTC`;
}

/** "30 days", in the largest unit that is exact. */
export function formatDuration(seconds: number): string {
  const [unit, length] = UNITS.find(([, it]) => seconds > 0 && seconds % it === 0) ?? ['second', 1];
  return count(seconds / length, unit);
}

/** What follows "every": "30 days", or "day". */
export function formatPeriod(seconds: number): string {
  return formatDuration(seconds).replace(/^1 /, '');
}

/** "3 minutes", rounded down. */
export function formatAge(seconds: number): string {
  const [unit, length] = UNITS.find(([, it]) => seconds >= 2 * it) ?? ['second', 1];
  return count(Math.floor(seconds / length), unit);
}

/** "1,250.5 tokens", never rounded. */
export function formatAmount(amount: bigint, decimals: number | undefined): string {
  if (decimals === undefined) return count(amount, 'base unit');
  const [whole = '0', fraction] = formatUnits(amount, decimals).split('.');
  return fraction
    ? `${formatNumber(BigInt(whole))}.${fraction} tokens`
    : count(BigInt(whole), 'token');
}

/** "1 use", "2 uses". */
export function count(number: number | bigint, noun: string): string {
  return `${formatNumber(number)} ${noun}${Number(number) === 1 ? '' : 's'}`;
}

export function formatNumber(number: number | bigint): string {
  return number.toLocaleString('en-GB');
}

/** "a, b and c". */
export function formatList(items: readonly string[]): string {
  return LIST.format(items);
}
