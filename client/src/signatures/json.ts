import { isHex, stringify } from 'viem';
import { InputError } from '../errors/classes.ts';
import { parseAddress } from '../input/address.ts';
import type { Signed } from './typed-data.ts';

/** The fields of our messages that are a `bigint`. */
const WIDE = [
  'allowance',
  'amount',
  'deadline',
  'expireAt',
  'expiry',
  'nonce',
  'perCall',
  'startAt',
  'term',
  'tokenId',
  'total',
];

/** JSON has no `bigint`, so each becomes a string of decimal digits. */
export function signedToJson(signed: Signed<object>): string {
  return stringify(signed);
}

/** Reads what `signedToJson` wrote. Whether the signature is good is for the contract to say. */
export function signedFromJson<T extends Signed<object>>(json: string): T {
  const { contract, signer, message, signature } = parse(json);
  if (typeof message !== 'object' || !message || !isHex(signature) || !contract || !signer) {
    throw new InputError('A signed message has a contract, a signer, a message and a signature.');
  }
  const fields = Object.entries(message).map(([name, value]) => [
    name,
    WIDE.includes(name) ? toBigInt(name, value) : value,
  ]);
  return {
    contract: parseAddress(contract),
    signer: parseAddress(signer),
    message: Object.fromEntries(fields) as object,
    signature,
  } as T;
}

function parse(json: string): Partial<Signed<unknown>> {
  try {
    return (JSON.parse(json.trim()) as object | null) ?? {};
  } catch (cause) {
    throw new InputError('The signed message is not JSON.', { cause });
  }
}

function toBigInt(name: string, value: unknown): bigint {
  if (typeof value === 'string' && /^(\d+|0x[0-9a-f]+)$/i.test(value)) return BigInt(value);
  if (Number.isSafeInteger(value)) return BigInt(value as number);
  throw new InputError(`The message's ${name} must be a whole number, in a string if it is large.`);
}
