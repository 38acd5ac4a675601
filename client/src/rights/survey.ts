import { numberToHex, type Address, type Client, type Log } from 'viem';
import { currentProviders } from '../authorisations/providers.ts';
import type { Anchor } from '../chain/anchor.ts';
import type { Share } from '../chain/reader.ts';
import type { BlockRange } from '../chain/scan-logs.ts';
import { explainError } from '../errors/explain.ts';
import { EXPIRED, faultOf } from '../errors/faults.ts';
import type { ContractInfo, Gap, Right } from '../model/rights.ts';
import type { Search, SearchPlace } from '../model/system.ts';
import { formatNumber } from '../text/format.ts';
import { distinct, groupBy } from '../util/collections.ts';
import { Turnstile } from '../util/turnstile.ts';
import { readEvents } from './events.ts';
import { filtersFor } from './filters.ts';
import { inspect } from './inspect.ts';
import { systems } from './systems.ts';

export interface Progress {
  /** They come in this order. `total` counts contracts, blocks for each filter, or candidates. */
  phase: 'contracts' | 'events' | 'views';
  done: number;
  /** It may grow. */
  total: number;
  requests: number;
}

interface Terms {
  anchor: Anchor;
  account: Address;
  range: BlockRange;
  noOlderContracts: boolean;
  onProgress: ((progress: Progress) => void) | undefined;
}

/** One contract's part of the search. All advance side by side, so none waits for another. */
interface Lane {
  address: Address;
  client: Client;
  share: Share;
  turnstile: Turnstile;
  gaps: Map<string, Gap>;
  contract?: ContractInfo;
  searches: Search<Right>[];
}

/** However many contracts there are, one may use this part of the requests while they last. */
const LEAST_SHARE = 0.1;

/** One search for an account's rights. Whatever fails in it leaves a gap, and the rest goes on. */
export class Survey {
  readonly #terms: Terms;
  readonly #lanes: Lane[] = [];
  #progress: Omit<Progress, 'requests'> = { phase: 'contracts', done: 0, total: 0 };

  constructor(terms: Terms) {
    this.#terms = terms;
  }

  get contracts(): ContractInfo[] {
    return this.#lanes.flatMap((lane) => lane.contract ?? []);
  }

  get gaps(): Gap[] {
    return this.#lanes.flatMap((lane) => [...lane.gaps.values()]);
  }

  async run(named: Address[]): Promise<Right[]> {
    const part = Math.max(1 / named.length, LEAST_SHARE);
    await this.#inspect(named, part);
    // A guarded contract obeys the account's provider, whether or not that was named.
    const providers = await this.#inEach((place, lane) =>
      this.#attempt(lane, () => currentProviders(place)),
    );
    await this.#inspect(
      distinct(providers).filter((provider) => !named.includes(provider)),
      part,
    );
    await this.#inEach((place, lane) => this.#prepare(place, lane));
    const logs = groupBy(await this.#scan(), (log) => String(log.address).toLowerCase());

    this.#begin('views');
    return this.#inEach(async (_, lane) => {
      // The newest first, in case the contract's share runs out.
      const own = logs.get(lane.address.toLowerCase())?.toReversed() ?? [];
      const finding = lane.searches.map((search) => this.#attempt(lane, () => search.find(own)));
      return (await Promise.all(finding)).flatMap((rights) => rights ?? []);
    });
  }

  async #inEach<T>(work: (place: SearchPlace, lane: Lane) => Promise<T[] | void>): Promise<T[]> {
    const { contracts } = this;
    const working = this.#lanes.map(async (lane) =>
      lane.contract ? work(this.#place(lane, lane.contract, contracts), lane) : undefined,
    );
    return (await Promise.all(working)).flatMap((found) => found ?? []);
  }

  async #inspect(addresses: Address[], part: number) {
    const { anchor } = this.#terms;
    const { maxRequests, concurrency } = anchor.reader.patience;
    this.#advance(0, addresses.length);
    const inspecting = addresses.map(async (address) => {
      const share = { size: maxRequests * part, left: maxRequests * part };
      const [client, turnstile] = [anchor.client(share), new Turnstile(concurrency)];
      const lane: Lane = { address, client, share, turnstile, gaps: new Map(), searches: [] };
      this.#lanes.push(lane);
      await this.#attempt(lane, async () => {
        lane.contract = await inspect(client, address);
        const message = 'There is no contract at this address on this chain.';
        if (!lane.contract) addGap(lane, { reason: 'no-code', message });
      });
      this.#advance(1);
    });
    await Promise.all(inspecting);
  }

  async #prepare(place: SearchPlace, lane: Lane) {
    const gapsBefore = lane.gaps.size;
    for (const system of systems) {
      const search = await this.#attempt(lane, () => system.search(place));
      if (search) lane.searches.push(search);
    }
    if (lane.searches.length === 0 && lane.gaps.size === gapsBefore) {
      const message = 'The contract answers as none of the known systems.';
      addGap(lane, { reason: 'unrecognised', message });
    }
    if (lane.searches.some((search) => search.clues.length > 0)) await this.#checkAge(lane);
  }

  async #checkAge(lane: Lane) {
    const { anchor, range, noOlderContracts } = this.#terms;
    if (range.fromBlock === 0n) return;
    const toBlock = range.fromBlock - 1n;
    const request = { method: 'eth_getCode', params: [lane.address, numberToHex(toBlock)] };
    // Most nodes keep no old state, and asking again will not change that.
    const hadCode = () =>
      anchor.reader
        .request(request, { isFinal: (fault, attempt) => fault !== 'rate-limited' && attempt >= 3 })
        .then(
          (code) => code !== '0x',
          () => undefined,
        );
    // A "no" closes the question, so it must be heard twice.
    const first = await hadCode();
    const isOlder = first === false ? await hadCode() : first;
    if (isOlder ?? !noOlderContracts) {
      const age = isOlder
        ? 'The contract is older than'
        : 'The node cannot say whether the contract is older than';
      const message = `${age} block ${formatNumber(range.fromBlock)}, where the search began.`;
      addGap(lane, { reason: 'earlier-blocks', message, fromBlock: 0n, toBlock });
    }
  }

  async #scan(): Promise<Log[]> {
    const { anchor, account, range } = this.#terms;
    const clues = this.#lanes.flatMap(({ address, searches }) =>
      searches.flatMap((search) => search.clues).map((it) => ({ ...it, contract: address })),
    );
    this.#begin('events');
    const filters = filtersFor(account, clues);
    const { logs, gaps } = await readEvents(anchor, filters, range, {
      advance: this.#advance.bind(this),
      shares: new Map(this.#lanes.map((lane) => [lane.address, lane.share])),
    });
    for (const lane of this.#lanes) {
      for (const gap of gaps) if (gap.contract === lane.address) addGap(lane, gap);
    }
    return logs;
  }

  #place(lane: Lane, contract: ContractInfo, contracts: ContractInfo[]): SearchPlace {
    const { anchor, account } = this.#terms;
    const check = () => {
      const stop = anchor.reader.reasonToStop('view', lane.share);
      if (stop) throw stop;
    };
    return {
      client: lane.client,
      contract,
      contracts,
      account,
      now: anchor.now,
      addGap: (reason, message) => addGap(lane, { reason, message }),
      confirm: async (candidates, read, isHeld) => {
        const each = distinct(candidates);
        const order = [...each.filter((it) => !isHeld(it)), ...each.filter(isHeld)];
        this.#advance(0, order.length);
        const confirming = order.map(async (candidate) => {
          const found = await lane.turnstile.run(
            () => this.#attempt(lane, () => (check(), read(candidate))),
            isHeld(candidate),
          );
          this.#advance(1);
          return found;
        });
        return (await Promise.all(confirming)).filter((it) => it !== undefined);
      },
    };
  }

  async #attempt<T>(lane: Lane, read: () => Promise<T>): Promise<T | undefined> {
    try {
      return await read();
    } catch (error) {
      addGap(lane, gapFrom(error, lane));
      return undefined;
    }
  }

  #begin(phase: Progress['phase']) {
    this.#progress = { phase, done: 0, total: 0 };
    this.#advance(0);
  }

  #advance(done: number, total = 0) {
    this.#progress.done += done;
    this.#progress.total += total;
    this.#terms.onProgress?.({ ...this.#progress, requests: this.#terms.anchor.reader.requests });
  }
}

function gapFrom(error: unknown, lane: Lane): Omit<Gap, 'contract'> {
  if (faultOf(error) !== 'expired') {
    const message = `Some of the contract could not be read. ${explainError(error)}`;
    return { reason: 'views', message };
  }
  const message =
    'It depends on a Stylus program that has expired. The rights there are frozen, and return with it.';
  return lane.contract
    ? { reason: 'views', cause: 'expired', message }
    : { reason: 'unrecognised', cause: 'expired', message: EXPIRED };
}

function addGap(lane: Lane, gap: Omit<Gap, 'contract'>) {
  lane.gaps.set(gap.message, { contract: lane.address, ...gap });
}
