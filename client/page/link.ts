import { withoutSecrets } from '../src/input/address.ts';
import { BLANK, type Fields, type Query } from './query.ts';

/** Other spellings of a parameter, in lower case. */
const ALIASES = new Map([
  ['address', 'account'],
  ['contract', 'contracts'],
  ['chainid', 'chain'],
  ['fromblock', 'from'],
]);

/** A field's text without what could be a secret. A node's URL may well have 64 hex digits in it. */
export function safeText(name: keyof Fields, text: string): string {
  return name === 'rpc' && text.includes('/') ? text : withoutSecrets(text);
}

/** Reads the parameters after `#`, or after `?` if there are none. Contracts count in both. */
export function fieldsOf({ search, hash }: Pick<URL, 'search' | 'hash'>): Fields {
  const fields = { ...BLANK };
  const [before, after] = [parametersOf(search), parametersOf(hash)];
  const isContracts = ([name]: Parameter) => name === 'contracts';
  for (const [name, text] of hash.includes('=')
    ? [...before.filter(isContracts), ...after]
    : before) {
    const value = safeText(name, text);
    if (!value) continue;
    // Contracts add up. Any other repeat is then refused, and not silently picked from.
    fields[name] = fields[name] && fields[name] !== value ? `${fields[name]} ${value}` : value;
  }
  return fields;
}

type Parameter = [name: keyof Fields, value: string];

function parametersOf(part: string): Parameter[] {
  const text = part
    .replace(/^[#/?]+/, '')
    .replaceAll('&amp;', '&')
    // As when one link's parameters are pasted after another's.
    .replace(/(?<=[0-9a-f]{40})[?#,]?(?=contracts?=)/gi, '&');
  return [...new URLSearchParams(text)].flatMap(([key, value]): Parameter[] => {
    const lower = key.trim().toLowerCase();
    const name = (ALIASES.get(lower) ?? lower) as keyof Fields;
    // Only the reader can vouch that no contract is older, so `noOlder` is no parameter.
    return Object.hasOwn(BLANK, name) ? [[name, value]] : [];
  });
}

/** After `#`, so that the page's host never learns the account. */
export function linkTo(query: Query): string {
  const fields: Omit<Fields, 'noOlder'> = {
    account: query.account,
    contracts: query.contracts?.join() ?? '',
    rpc: query.rpc ?? '',
    chain: String(query.chainId ?? ''),
    from: String(query.fromBlock || ''),
    roles: query.roleNames?.join() ?? '',
  };
  const parameters = new URLSearchParams(Object.entries(fields).filter(([, value]) => value));
  return `#${parameters.toString().replace(/%2C|%2F|%3A/g, decodeURIComponent)}`;
}

/** This page's whole address with another fragment. A bare path such as `//host/` names a site. */
export function pageWith(fragment: string, href = location.href): string {
  return href.replace(/[?#].*/s, '') + fragment;
}
