import { getCode } from 'viem/actions';
import type { Address, Client, Log } from 'viem';
import { currentProviders } from '../authorisations/providers.ts';
import type { Anchor } from '../chain/anchor.ts';
import { VIEWS_IN_A_BATCH } from '../chain/multicall.ts';
import type { Share } from '../chain/reader.ts';
import { explainError } from '../errors/explain.ts';
import { EXPIRED, faultOf } from '../errors/faults.ts';
import type { Announcement } from '../model/announcements.ts';
import type { ContractInfo, Gap, Right } from '../model/rights.ts';
import type { Clue, Search, Searcher, SearchPlace } from '../model/system.ts';
import { distinct } from '../util/collections.ts';
import { Turnstile } from '../util/turnstile.ts';
import { readEvents } from './events.ts';
import { giftsOf, systemOfGift } from './gifts.ts';
import { inspect, question } from './inspect.ts';
import { TRANSFERS } from './leads.ts';

/** What a lane needs of the search that it is a part of. */
export interface Road {
  anchor: Anchor;
  account: Address;
  searchers: Searcher[];
  /** The oldest block whose events are searched. */
  fromBlock: bigint;
  contracts(): ContractInfo[];
  /** Counts candidates that were read, and candidates that are added to the work. */
  onViews(done: number, total?: number): void;
}

type Gaps = Map<string, Gap>;

/** Until the events are all read, a contract confirms only this much, since older rights may come. */
const EARLY = { part: 0.25, requests: 200, logs: 2000 };

/** One contract's part of a search. All advance side by side, so none waits for another. */
export class Lane {
  contract: ContractInfo | undefined;
  rights: Right[] = [];
  /** `undefined` if the contract has no delays. */
  announcements: Announcement[] | undefined;
  /** Whether it was named, is a provider, or was used. Any other is let go if it has no known system. */
  isExpected = false;
  /** Whether anything but its own word connects it with the account. */
  isVouchedFor = false;
  /** Whether the last `find` left candidates for the final one. */
  hasDeferred = false;
  readonly share: Share;
  readonly #road: Road;
  readonly #client: Client;
  readonly #lasting: Gaps = new Map();
  /** Those of the last `find`, which the next makes anew. */
  #passing: Gaps = new Map();
  #searches: Search<Right>[] = [];
  #systems: Searcher[] = [];
  #turnstile: Turnstile | undefined;
  #isEarly = false;

  constructor(
    road: Road,
    readonly address: Address,
    requests: number,
  ) {
    this.#road = road;
    this.share = { size: requests, left: requests };
    this.#client = road.anchor.client(this.share);
  }

  get clues(): Clue[] {
    return this.#searches.flatMap((search) => search.clues);
  }

  get gaps(): Gap[] {
    const all = [...new Map([...this.#lasting, ...this.#passing]).values()];
    const isOfNoSystem = ({ reason, cause }: Gap) =>
      reason === 'no-code' || (reason === 'unrecognised' && !cause);
    return all.filter((gap) => this.isExpected || !isOfNoSystem(gap));
  }

  get isRelevant(): boolean {
    return this.#searches.length > 0 || this.gaps.length > 0;
  }

  addGap(gap: Omit<Gap, 'contract'>, to = this.#lasting) {
    to.set(gap.message, { contract: this.address, ...gap });
  }

  /** Asks the contract what it is. In a batch, its views cost less than a request for its code. */
  async open(isBatching: boolean): Promise<void> {
    await this.#attempt(async () => {
      this.contract = await (isBatching ? question : inspect)(this.#client, this.address);
      if (!this.contract) this.#lacksCode();
    });
    if (!this.contract) return;
    const place = this.#place(this.contract);
    const { searchers } = this.#road;
    const searching = searchers.map((system) => this.#attempt(() => system.search(place)));
    const searches = await Promise.all(searching);
    this.#searches = searches.filter((search) => search !== undefined);
    this.#systems = searchers.filter((_, index) => searches[index]);
    if (this.#searches.some((it) => 'findAnnouncements' in it)) this.announcements = [];
    if (this.#searches.length > 0 || this.#lasting.size > 0) return;
    await this.#attempt(async () => {
      if (
        isBatching &&
        this.isExpected &&
        !(await getCode(this.#client, { address: this.address }))
      ) {
        return this.#lacksCode();
      }
      const message = 'The contract answers as none of the known systems.';
      this.addGap({ reason: 'unrecognised', message });
    });
  }

  /** A guarded contract obeys the account's provider, whether or not that was named. */
  async providers(): Promise<Address[]> {
    const { contract } = this;
    return (contract && (await this.#attempt(() => currentProviders(this.#place(contract))))) ?? [];
  }

  /** Confirms what `logs` suggest, the newest first. A view that was answered is not asked again. */
  async find(logs: Log[], isEarly: boolean): Promise<void> {
    this.#passing = new Map();
    this.#isEarly = isEarly;
    this.hasDeferred = isEarly && logs.length > EARLY.logs;
    const some = this.hasDeferred ? logs.slice(0, EARLY.logs) : logs;
    const findAll = async <T>(find: (search: Search<Right>) => Promise<T[] | undefined>) => {
      const finding = this.#searches.map((it) => this.#attempt(() => find(it), this.#passing));
      return (await Promise.all(finding)).flatMap((found) => found ?? []);
    };
    const [rights, announcements] = await Promise.all([
      findAll((it) => it.find(some)),
      findAll(async (it) => it.findAnnouncements?.(some)),
    ]);
    // What was confirmed before is not lost because it could not be read again.
    const keeps = this.hasDeferred || this.#passing.size > 0;
    const merged = <T extends { id: string }>(earlier: T[], found: T[]) => [
      ...new Map([...(keeps ? earlier : []), ...found].map((it) => [it.id, it])).values(),
    ];
    this.rights = merged(this.rights, rights);
    this.announcements &&= merged(this.announcements, announcements);
  }

  /** Those of `logs` that suggest a right which is neither searched for nor covered by a gap. */
  unread(logs: Log[]): Log[] {
    if (this.gaps.some((gap) => this.#lasting.has(gap.message))) return [];
    if (this.#systems.length === 0)
      return logs.filter((it) => !TRANSFERS.has(it.topics[0] ?? '0x'));
    const undeclared = logs.filter((log) => !this.#systems.some((it) => it === systemOfGift(log)));
    return giftsOf(this.#road.account, undeclared).reverse();
  }

  /** Leaves a gap for what is `unread`, unless the contract is gone, and its rights with it. */
  async admitUnread(): Promise<void> {
    if (!(await this.#attempt(() => getCode(this.#client, { address: this.address })))) return;
    this.isExpected = true;
    if (this.#systems.length === 0) return;
    const message = 'The contract logged a right of a system that it does not declare.';
    this.addGap({ reason: 'unrecognised', message });
  }

  #lacksCode() {
    this.contract = undefined;
    const message = 'There is no contract at this address on this chain.';
    this.addGap({ reason: 'no-code', message });
  }

  #place(contract: ContractInfo): SearchPlace {
    const road = this.#road;
    return {
      client: this.#client,
      contract,
      get contracts() {
        return road.contracts();
      },
      account: road.account,
      now: road.anchor.now,
      addGap: (reason, message) => this.addGap({ reason, message }),
      postpones: () => {
        this.hasDeferred ||= this.#isEarly;
        return this.#isEarly;
      },
      readEvents: async (topics, since) => {
        const fromBlock = since > road.fromBlock ? since : road.fromBlock;
        const range = { fromBlock, toBlock: road.anchor.head.number };
        const filter = { address: [this.address], topics };
        const { logs, gaps } = await readEvents(road.anchor, [filter], range, this.share);
        for (const gap of gaps) this.addGap(gap, this.#passing);
        return logs;
      },
      confirm: async (candidates, read, isHeld) => {
        const each = distinct(candidates);
        const order = [...each.filter((it) => !isHeld(it)), ...each.filter(isHeld)];
        road.onViews(0, order.length);
        const confirming = order.map(async (candidate) => {
          const found = await this.#inTurn(() => read(candidate), isHeld(candidate));
          road.onViews(1);
          return found;
        });
        return (await Promise.all(confirming)).filter((it) => it !== undefined);
      },
    };
  }

  #inTurn<T>(read: () => Promise<T>, canWait: boolean): Promise<T | undefined> {
    const { reader, multicall } = this.#road.anchor;
    const { size } = this.share;
    const readIfAffordable = async () => {
      if (this.#isEarly && size - this.share.left >= Math.min(size * EARLY.part, EARLY.requests)) {
        this.hasDeferred = true;
        return undefined;
      }
      const stop = reader.reasonToStop('view', this.share);
      if (stop) throw stop;
      return read();
    };
    this.#turnstile ??= new Turnstile(
      multicall.isWorking ? VIEWS_IN_A_BATCH : reader.patience.concurrency,
    );
    return this.#turnstile.run(() => this.#attempt(readIfAffordable, this.#passing), canWait);
  }

  async #attempt<T>(read: () => Promise<T>, gaps = this.#lasting): Promise<T | undefined> {
    try {
      return await read();
    } catch (error) {
      this.addGap(this.#gapFrom(error), gaps);
      return undefined;
    }
  }

  #gapFrom(error: unknown): Omit<Gap, 'contract'> {
    if (faultOf(error) !== 'expired') {
      const message = `Some of the contract could not be read. ${explainError(error)}`;
      return { reason: 'views', message };
    }
    const message =
      'It depends on a Stylus program that has expired. The rights there are frozen, and return with it.';
    return this.contract
      ? { reason: 'views', cause: 'expired', message }
      : { reason: 'unrecognised', cause: 'expired', message: EXPIRED };
  }
}
