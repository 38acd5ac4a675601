import { isAddressEqual, type Address, type Hash, type Log, type RpcTransaction } from 'viem';
import type { Reader, Share } from '../chain/reader.ts';
import type { Right } from '../model/rights.ts';
import { giftsOf, wordOf, wordsOf } from './gifts.ts';

/** While older blocks are left, this many transactions are looked at in a round, and in all. */
const EARLY = { atOnce: 2, inAll: 4 };
/** The likeliest of all are looked at in the end, however many decoys came before. */
const IN_THE_END = 6;

/**
 * Whether an account has used a contract. Anyone can log an event in the account's name and answer
 * every view, but no one else can put that event in the account's own transaction.
 */
export class Dealings {
  /** Whether each was the account's. `undefined` where the node did not say. */
  readonly #asked = new Map<Hash, boolean | undefined>();

  constructor(
    readonly reader: Reader,
    readonly share: Share,
    readonly account: Address,
  ) {}

  /** Looks at the likeliest transactions behind `logs`. `undefined` if the node left it open. */
  async areShownBy(logs: Log[], rights: Right[], isEarly: boolean): Promise<boolean | undefined> {
    const hashes = new Set(this.#ranked(logs, rights).flatMap((it) => it.transactionHash ?? []));
    const likeliest = [...hashes].slice(0, isEarly ? EARLY.atOnce : IN_THE_END);
    for (const hash of likeliest) {
      const mayAsk = !isEarly || this.#asked.size < EARLY.inAll;
      if (mayAsk && this.#asked.get(hash) === undefined) {
        this.#asked.set(hash, await this.#isOwn(hash));
      }
      if (this.#asked.get(hash)) return true;
    }
    return likeliest.every((hash) => this.#asked.get(hash) === false) ? false : undefined;
  }

  /**
   * Others can make a real contract log any number of events about the account. But they can give
   * nothing in its name until it has given something itself, so its oldest gift goes first.
   */
  #ranked(logs: Log[], rights: Right[]): Log[] {
    const gifts = giftsOf(this.account, logs);
    const given = rights.filter((it) => it.holder !== this.account);
    const holders = new Set(given.map((it) => wordOf(it.holder)));
    const ofRights = gifts.filter((log) => wordsOf(log).some((word) => holders.has(word)));
    return [...gifts.slice(0, 1), ...fromBothEnds(ofRights), ...fromBothEnds(gifts), ...logs];
  }

  /** A contract wallet's transactions are sent to it. */
  async #isOwn(hash: Hash): Promise<boolean | undefined> {
    const request = { method: 'eth_getTransactionByHash', params: [hash] };
    try {
      const { from, to } = (await this.reader.request(request, {
        share: this.share,
      })) as RpcTransaction;
      return [from, to].some((it) => it && isAddressEqual(it, this.account));
    } catch {
      return undefined;
    }
  }
}

/** The last, the first, the last but one, and so on. */
function fromBothEnds<T>(items: T[]): T[] {
  return items.map((_, index) => items.at(index % 2 ? (index - 1) / 2 : -1 - index / 2) as T);
}
