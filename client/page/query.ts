import type { Address } from 'viem';
import { explainError, InputError, parseAddress, parseAddresses } from '../src/index.ts';
import { plainText } from '../src/text/plain.ts';

/** The form, as it was typed. The link has a parameter of the same name for each field but the last. */
export const BLANK = {
  account: '',
  contracts: '',
  rpc: '',
  chain: '',
  from: '',
  roles: '',
  noOlder: '',
};
export type Fields = typeof BLANK;
export type Problems = Partial<Fields>;

export interface Query {
  account: Address;
  /** Without them, they are found. */
  contracts: Address[] | undefined;
  /** Without one, the wallet is the node. */
  rpc: string | undefined;
  chainId: number | undefined;
  fromBlock: number;
  noOlderContracts: boolean;
  roleNames?: string[];
}

const LOCAL_HOST = /^(localhost|127(\.\d+){3}|\[::1\])(:\d+)?(\/|$)/i;

/** The query, or a sentence for each field that is wrong. */
export function parseQuery(fields: Fields): { query?: Query; problems: Problems } {
  const problems: Problems = {};
  function read<T>(name: keyof Fields, parse: (text: string) => T, ifBlank?: string) {
    const text = fields[name].trim();
    try {
      if (text) return parse(text);
      if (ifBlank) problems[name] = ifBlank;
    } catch (error) {
      problems[name] = explainError(error);
    }
    return undefined;
  }
  const account = read('account', parseAddress, 'Type an address, or connect a wallet.');
  const contracts = read('contracts', parseAddresses);
  if (contracts?.length === 0) problems.contracts = 'Give addresses, or leave this empty.';
  const rest = {
    rpc: read('rpc', parseUrl),
    chainId: read('chain', parseNumber),
    fromBlock: read('from', parseNumber) ?? 0,
    roleNames: read('roles', (text) => text.split(/[\s,;]+/).filter(Boolean)),
    noOlderContracts: isYes(fields.noOlder),
  };
  const isValid = account && Object.keys(problems).length === 0;
  return { query: isValid ? { account, contracts, ...rest } : undefined, problems };
}

export function isYes(text: string): boolean {
  return /^(1|true|yes)$/i.test(text.trim());
}

function parseNumber(text: string): number {
  const isGrouped = /^\d{1,3}([,_'\s]\d{3})+$/.test(text);
  const digits = isGrouped ? text.replace(/\D/g, '') : text;
  const number = /^(\d+|0x[0-9a-f]+)$/i.test(digits) ? Number(digits) : NaN;
  if (!Number.isSafeInteger(number))
    throw new InputError(`"${plainText(text, 24)}" is not a whole number.`);
  return number;
}

function parseUrl(text: string): string {
  const scheme = LOCAL_HOST.test(text)
    ? 'http://'
    : /^[\w-]+(\.[\w-]+)+(:\d+)?(\/|$)/.test(text)
      ? 'https://'
      : '';
  const url = !/\s/.test(text) && URL.canParse(scheme + text) ? new URL(scheme + text) : undefined;
  if (url?.protocol !== 'https:' && url?.protocol !== 'http:') {
    throw new InputError("A node's URL starts with https:// or http://.");
  }
  return url.href;
}
