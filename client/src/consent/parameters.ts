import { InputError } from '../errors/classes.ts';
import { plainText } from '../text/plain.ts';

/** What mail and chat programs put around a link, or break it with. */
const INVISIBLE = /[\s\p{Cf}]/gu;
const CLOSING = /[\s\p{Cf}"'`’”>)\].,;:!?*]+$/u;
/** What trackers add to any link. */
const TRACKING = /^(utm_\w+|fbclid|gclid)$/;

/** The text after `#`, or after `?` if there is none. */
export function parameterText(link: string): string {
  const [before = '', ...after] = link.replace(INVISIBLE, '').split('#');
  const text = after.join('#').includes('=') ? after.join('#') : before.replace(/^[^?]*/, '');
  return text.replace(/^[/?]+/, '').replaceAll('&amp;', '&');
}

/** A link's parameters. None may be missing, left over, or given in two ways. */
export class LinkParameters {
  readonly #unread = new Map<string, string>();

  constructor(link: string) {
    for (const [key, value] of new URLSearchParams(parameterText(link))) {
      const name = key.trim().toLowerCase();
      if ((this.#unread.get(name) ?? value) !== value) {
        throw new InputError(`The link gives "${plainText(name, 24)}" twice.`);
      }
      if (!TRACKING.test(name)) this.#unread.set(name, value);
    }
  }

  /** As it stands in the link. */
  verbatim(name: string): string | undefined {
    const value = this.#unread.get(name.toLowerCase());
    this.#unread.delete(name.toLowerCase());
    return value || undefined;
  }

  optional(name: string): string | undefined {
    // Cut first, since the pattern takes time with the square of the length.
    return this.verbatim(name)?.slice(0, 8192).replace(CLOSING, '').trim();
  }

  text(name: string): string {
    const value = this.optional(name);
    if (!value) throw new InputError(`The link has no "${name}". It may have been cut short.`);
    return value;
  }

  /** A whole number, or the one word that may stand for none. */
  whole<const Word extends string = never>(name: string, word?: Word): bigint | Word {
    const text = this.text(name);
    if (word !== undefined && text.toLowerCase() === word) return word;
    if (/^\d{1,78}$/.test(text)) return BigInt(text);
    const wanted = word ? `a whole number or "${word}"` : 'a whole number';
    throw new InputError(`The link's "${name}" is "${plainText(text, 24)}", and not ${wanted}.`);
  }

  /** A term that is not understood may have been meant to narrow the grant, so it is not dropped. */
  finish() {
    const [name] = this.#unread.keys();
    if (name !== undefined) {
      throw new InputError(`The link has the unknown term "${plainText(name, 24)}".`);
    }
  }
}
