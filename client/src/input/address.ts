import { getAddress, type Address } from 'viem';
import { InputError } from '../errors/classes.ts';
import { plainText } from '../text/plain.ts';

const INVISIBLE = /\p{Cf}/gu;
const ENCLOSING = /^["'`‘’“”<([]+|["'`‘’“”>)\].]+$/g;
/** An explorer's link, or a chain's prefix such as `arb1:` or `eip155:42161:`. */
const PREFIX = /^(https?:\/\/\S*\/(address|token)\/|([a-z][a-z0-9-]*:)(\d+:)?)/i;
const SECRET = /(^|[^0-9a-f])[0-9a-f]{64}($|[^0-9a-f])|^\s*([a-z]{3,8}\s+){11,23}[a-z]{3,8}\s*$/i;
const KEY_OR_HASH = /(https?:\/\/[^\s/]*\/tx\/)?(0x|(?<![0-9a-f]))[0-9a-f]{64}(?![0-9a-f])/gi;
/** On an explorer's page for a token, `?a=` names a holder and not a second contract. */
const ANY_ADDRESS = /(?<![?&]a=0x|[0-9a-f])[0-9a-f]{40}/gi;

/** Whether text holds what could be a private key or a recovery phrase. */
export function looksSecret(text: string): boolean {
  return SECRET.test(text);
}

/** Text without what `looksSecret` finds in it. A transaction's hash goes too, since it looks like a key. */
export function withoutSecrets(text: string): string {
  const rest = text.replace(KEY_OR_HASH, '');
  return looksSecret(rest) ? '' : rest;
}

/** Reads an address as people paste it, and checks its checksum if it has one. */
export function parseAddress(text: string): Address {
  if (typeof text !== 'string') throw new InputError('An address must be a string.');
  if (looksSecret(text)) {
    // Not quoted, since messages end up in logs.
    throw new InputError(
      "That looks like a private key, a recovery phrase or a transaction's hash. Give an address.",
    );
  }
  const bare = text.normalize('NFKC').replace(INVISIBLE, '').trim().replace(ENCLOSING, '');
  const digits = /^(?:0x)?([0-9a-f]{40})(?:[/?#@]\S*)?$/i.exec(bare.replace(PREFIX, ''))?.[1];
  if (!digits) {
    throw new InputError(
      `"${plainText(text, 48)}" is not an address, which is 0x and 40 hex digits.`,
    );
  }
  if (new Set(bare.toLowerCase().match(ANY_ADDRESS)).size > 1) {
    throw new InputError(`"${plainText(text, 48)}" holds two addresses. Set them apart.`);
  }
  const address = getAddress(`0x${digits.toLowerCase()}`);
  const hasChecksum = digits !== digits.toLowerCase() && digits !== digits.toUpperCase();
  if (hasChecksum && address !== `0x${digits}`) {
    throw new InputError(`0x${digits} has a wrong checksum, so it is probably mistyped.`);
  }
  return address;
}

/** Reads addresses that are set apart by spaces, lines, commas or semicolons. Drops repeats. */
export function parseAddresses(text: string): Address[] {
  if (looksSecret(text)) return [parseAddress(text)];
  const words = text
    .normalize('NFKC')
    .replace(INVISIBLE, '')
    .split(/[\s,;|]+|(?<=[\w/#])(?=https?:\/\/)/);
  const isPunctuation = (word: string) => /^[-*•"'[\]]*$/.test(word);
  return [...new Set(words.filter((word) => !isPunctuation(word)).map(parseAddress))];
}
