import { looksSecret } from '../src/input/address.ts';
import { BLANK, type Fields, type Query } from './query.ts';

/** Other spellings of a parameter, in lower case. */
const ALIASES = new Map([
  ['address', 'account'],
  ['contract', 'contracts'],
  ['chainid', 'chain'],
  ['fromblock', 'from'],
]);

/** Whether a field holds what must be dropped. A node's URL may well have 64 hex digits in it. */
export function isSecret(name: keyof Fields, text: string): boolean {
  return looksSecret(text) && !(name === 'rpc' && text.includes('/'));
}

/** Reads the parameters after `#`, or after `?` if there are none. */
export function fieldsOf({ search, hash }: Pick<URL, 'search' | 'hash'>): Fields {
  const fields = { ...BLANK };
  const text = (hash.includes('=') ? hash : search).replace(/^[#/?]+/, '').replaceAll('&amp;', '&');
  for (const [key, value] of new URLSearchParams(text)) {
    const lower = key.trim().toLowerCase();
    const name = (ALIASES.get(lower) ?? lower) as keyof Fields;
    // Only the reader can vouch that no contract is older, so `noOlder` is no parameter.
    if (!Object.hasOwn(BLANK, name) || isSecret(name, value)) continue;
    // Contracts add up. Any other repeat is then refused, and not silently picked from.
    fields[name] = fields[name] && fields[name] !== value ? `${fields[name]} ${value}` : value;
  }
  return fields;
}

/** After `#`, so that the page's host never learns the account. */
export function linkTo(query: Query): string {
  const fields: Omit<Fields, 'noOlder'> = {
    account: query.account,
    contracts: query.contracts.join(),
    rpc: query.rpc ?? '',
    chain: String(query.chainId ?? ''),
    from: String(query.fromBlock || ''),
  };
  const parameters = new URLSearchParams(Object.entries(fields).filter(([, value]) => value));
  return `#${parameters.toString().replace(/%2C|%2F|%3A/g, decodeURIComponent)}`;
}
