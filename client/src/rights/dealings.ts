import { isAddressEqual, type Address, type Hash, type Log, type RpcTransaction } from 'viem';
import type { Reader, Share } from '../chain/reader.ts';
import type { Right } from '../model/rights.ts';

const AT_ONCE = 2;
const IN_ALL = 6;

/**
 * Whether an account has used a contract. Anyone can log an event in the account's name and answer
 * every view, but no one else can put that event in the account's own transaction.
 */
export class Dealings {
  readonly #asked = new Set<Hash>();

  constructor(
    readonly reader: Reader,
    readonly share: Share,
    readonly account: Address,
  ) {}

  /** Looks at a few more of the transactions behind `logs`. */
  async areShownBy(logs: Log[], rights: Right[]): Promise<boolean> {
    // Strangers can make a real token log worthless events, so those of the rights go first.
    const holders = rights.filter((it) => it.holder !== this.account).slice(0, IN_ALL);
    const isOfRight = (log: Log) => {
      const text = (log.topics.join() + log.data).toLowerCase();
      return holders.some(({ holder }) => text.includes(holder.slice(2).toLowerCase()));
    };
    const hashes = new Set([...logs.filter(isOfRight), ...logs].map((it) => it.transactionHash));
    const fresh = [...hashes].filter(
      (it): it is Hash => Boolean(it) && !this.#asked.has(it as Hash),
    );
    for (const hash of fresh.slice(0, Math.min(AT_ONCE, IN_ALL - this.#asked.size))) {
      this.#asked.add(hash);
      if (await this.#isOwn(hash)) return true;
    }
    return false;
  }

  /** A contract wallet's transactions are sent to it. */
  async #isOwn(hash: Hash): Promise<boolean> {
    const request = { method: 'eth_getTransactionByHash', params: [hash] };
    try {
      const { from, to } = (await this.reader.request(request, {
        share: this.share,
      })) as RpcTransaction;
      return [from, to].some((it) => it && isAddressEqual(it, this.account));
    } catch {
      return false;
    }
  }
}
