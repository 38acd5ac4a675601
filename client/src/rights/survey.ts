import { isAddressEqual, numberToHex, type Address, type Log } from 'viem';
import { currentProviders } from '../authorisations/providers.ts';
import type { Reader } from '../chain/reader.ts';
import { scanLogs, type BlockRange } from '../chain/scan-logs.ts';
import { explainError } from '../errors/explain.ts';
import { formatNumber } from '../text/format.ts';
import { distinct, mapLimited } from '../util/collections.ts';
import { filtersFor } from './filters.ts';
import { inspect } from './inspect.ts';
import type { Search, SearchPlace } from '../model/system.ts';
import { systems } from './systems.ts';
import type { ContractInfo, Gap, Right } from '../model/rights.ts';

export interface Progress {
  /** They come in this order. `total` counts contracts, blocks for each filter, or candidates. */
  phase: 'contracts' | 'events' | 'views';
  done: number;
  /** It may grow. */
  total: number;
  requests: number;
}

interface Terms {
  reader: Reader;
  account: Address;
  range: BlockRange;
  now: bigint;
  noOlderContracts: boolean;
  onProgress: ((progress: Progress) => void) | undefined;
}

type PlacedSearch = Search<Right> & { contract: Address };

/** One search for an account's rights. Whatever fails in it leaves a gap, and the rest goes on. */
export class Survey {
  readonly contracts: ContractInfo[] = [];
  readonly gaps: Gap[] = [];
  readonly #terms: Terms;
  #progress: Omit<Progress, 'requests'> = { phase: 'contracts', done: 0, total: 0 };

  constructor(terms: Terms) {
    this.#terms = terms;
  }

  async run(named: Address[]): Promise<Right[]> {
    await this.#inspect(named);
    const providers = await this.#currentProviders();
    await this.#inspect(providers.filter((provider) => !named.includes(provider)));

    const searches: PlacedSearch[] = [];
    for (const contract of this.contracts) searches.push(...(await this.#prepare(contract)));
    const logs = await this.#scan(searches);

    this.#begin('views');
    const rights: Right[][] = [];
    for (const search of searches) {
      const own = logs.filter((log) => isAddressEqual(log.address, search.contract));
      rights.push((await this.#attempt(search.contract, () => search.find(own))) ?? []);
    }
    return rights.flat();
  }

  async #inspect(addresses: Address[]) {
    const { client, patience } = this.#terms.reader;
    this.#advance(0, addresses.length);
    const found = await mapLimited(addresses, patience.concurrency, (address) =>
      this.#attempt(address, async () => {
        const contract = await inspect(client, address);
        if (!contract)
          this.#addGap(address, 'no-code', 'There is no contract at this address on this chain.');
        return contract;
      }).finally(() => this.#advance(1)),
    );
    this.contracts.push(...found.filter((contract) => contract !== undefined));
  }

  /** A guarded contract obeys the account's provider, whether or not that was named. */
  async #currentProviders(): Promise<Address[]> {
    const providers: Address[] = [];
    for (const contract of this.contracts) {
      const read = () => currentProviders(this.#place(contract));
      providers.push(...((await this.#attempt(contract.address, read)) ?? []));
    }
    return distinct(providers);
  }

  async #prepare(contract: ContractInfo): Promise<PlacedSearch[]> {
    const { address } = contract;
    const gapsBefore = this.gaps.length;
    const searches: PlacedSearch[] = [];
    for (const system of systems) {
      const search = await this.#attempt(address, () => system.search(this.#place(contract)));
      if (search) searches.push({ ...search, contract: address });
    }
    if (searches.length === 0 && this.gaps.length === gapsBefore) {
      const message =
        'The contract answers as none of the known systems. It may be of another kind, or a Stylus program that has expired.';
      this.#addGap(address, 'unrecognised', message);
    }
    if (searches.some((search) => search.clues.length > 0)) await this.#checkAge(address);
    return searches;
  }

  async #checkAge(contract: Address) {
    const { reader, range, noOlderContracts } = this.#terms;
    if (range.fromBlock === 0n) return;
    const toBlock = range.fromBlock - 1n;
    const request = { method: 'eth_getCode', params: [contract, numberToHex(toBlock)] };
    // Most nodes keep no old state, and asking again will not change that.
    const code = await reader
      .request(request, { isFinal: (fault, attempt) => fault !== 'rate-limited' && attempt >= 3 })
      .catch(() => undefined);
    const isOlder = typeof code === 'string' ? code !== '0x' : undefined;
    if (isOlder ?? !noOlderContracts) {
      const age = isOlder
        ? 'The contract is older than'
        : 'The node cannot say whether the contract is older than';
      const message = `${age} block ${formatNumber(range.fromBlock)}, where the search began.`;
      this.#addGap(contract, 'earlier-blocks', message, { fromBlock: 0n, toBlock });
    }
  }

  async #scan(searches: PlacedSearch[]): Promise<Log[]> {
    const { reader, account, range } = this.#terms;
    const clues = searches.flatMap(({ contract, clues }) =>
      clues.map((it) => ({ ...it, contract })),
    );
    const filters = filtersFor(account, clues);
    this.#begin('events');
    this.#advance(0, filters.length * Number(range.toBlock - range.fromBlock + 1n));
    const logs = await mapLimited(filters, reader.patience.concurrency, async (filter) => {
      const scan = await scanLogs(reader, filter, range, (blocks) => this.#advance(Number(blocks)));
      for (const { cause, ...missed } of scan.missed) {
        const blocks = `${formatNumber(missed.fromBlock)} to ${formatNumber(missed.toBlock)}`;
        const message = `The contract's events in blocks ${blocks} could not be read. ${cause}`;
        for (const contract of filter.address) this.#addGap(contract, 'events', message, missed);
      }
      return scan.logs;
    });
    return logs.flat();
  }

  #place(contract: ContractInfo): SearchPlace {
    const { reader, account, now } = this.#terms;
    return {
      client: reader.client,
      contract,
      contracts: this.contracts,
      account,
      now,
      addGap: (reason, message) => this.#addGap(contract.address, reason, message),
      confirm: async (candidates, read) => {
        const each = distinct(candidates);
        this.#advance(0, each.length);
        const found = await mapLimited(each, reader.patience.concurrency, (candidate) =>
          this.#attempt(contract.address, () => read(candidate)).finally(() => this.#advance(1)),
        );
        return found.filter((it) => it !== undefined);
      },
    };
  }

  async #attempt<T>(contract: Address, read: () => Promise<T>): Promise<T | undefined> {
    try {
      return await read();
    } catch (error) {
      this.#addGap(
        contract,
        'views',
        `Some of the contract could not be read. ${explainError(error)}`,
      );
      return undefined;
    }
  }

  #addGap(contract: Address, reason: Gap['reason'], message: string, range?: BlockRange) {
    this.gaps.push({ contract, reason, message, ...range });
  }

  #begin(phase: Progress['phase']) {
    this.#progress = { phase, done: 0, total: 0 };
  }

  #advance(done: number, total = 0) {
    this.#progress.done += done;
    this.#progress.total += total;
    this.#terms.onProgress?.({ ...this.#progress, requests: this.#terms.reader.requests });
  }
}
