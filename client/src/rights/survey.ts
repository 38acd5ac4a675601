import { zeroAddress, type Address, type Log } from 'viem';
import type { Anchor } from '../chain/anchor.ts';
import { confirmChain } from '../chain/head.ts';
import { DELEGATE_XYZ } from '../delegation/delegate-xyz.ts';
import { WrongChainError } from '../errors/classes.ts';
import { IDAuthLimits, IDelegationExtensions } from '../generated/abis.ts';
import { registries } from '../generated/registries.ts';
import type { Announcement } from '../model/announcements.ts';
import type { ContractInfo, Gap, Right, SearchMemory } from '../model/rights.ts';
import { declares, type Searcher } from '../model/system.ts';
import { formatNumber } from '../text/format.ts';
import { lengthOf, without, type BlockRange } from '../util/ranges.ts';
import { Dealings } from './dealings.ts';
import { EventSearch, type Reading } from './event-search.ts';
import { Findings } from './findings.ts';
import { FirstBlocks, hadCode } from './first-blocks.ts';
import { Lane, type Road } from './lane.ts';
import { BROAD, leadsOf } from './leads.ts';

export interface Progress {
  /** The one that last advanced. `total` counts contracts, blocks, or candidates. */
  phase: 'contracts' | 'events' | 'views';
  done: number;
  /** It may grow. */
  total: number;
  requests: number;
}

interface Terms {
  anchor: Anchor;
  account: Address;
  searchers: Searcher[];
  /** Without them, they are found. */
  named: Address[] | undefined;
  range: BlockRange;
  noOlderContracts: boolean;
  maxLogQueries: number;
  memory: SearchMemory | undefined;
  onProgress: ((progress: Progress) => void) | undefined;
  /** Called between rounds, while older blocks are left. */
  onRound: (() => void) | undefined;
}

/** What a survey notes of each lane. */
interface Entry {
  lane: Lane;
  dealings: Dealings;
  isOpen?: boolean;
  /** A provider's own provider is not followed, or spam could lead on for ever. */
  isFollowed?: boolean;
  /** What the lane's last `find` knew. */
  seen?: { logs: number; lanes: number };
}

/** However many contracts there are, one may use this part of the requests while they last. */
const LEAST_SHARE = 0.1;
const KNOWN_REGISTRIES: Address[] = [...registries, ...DELEGATE_XYZ];

/** One search for an account's rights. Whatever fails in it leaves a gap, and the rest goes on. */
export class Survey {
  /** Only what was read before the chain was last confirmed. */
  memory: SearchMemory | undefined;
  readonly #terms: Terms;
  readonly #road: Road;
  readonly #entries = new Map<Address, Entry>();
  readonly #findings: Findings;
  readonly #events: EventSearch;
  readonly #counts = { contracts: [0, 0], events: [0, 0], views: [0, 0] };

  constructor(terms: Terms) {
    const { anchor, account, range } = terms;
    this.#terms = terms;
    this.memory = terms.memory;
    this.#findings = new Findings(anchor, account);
    this.#events = new EventSearch(anchor, account, range, this.#findings);
    this.#road = {
      anchor,
      account,
      searchers: terms.searchers,
      fromBlock: range.fromBlock,
      contracts: () => this.contracts,
      onViews: (done, total) => this.#advance('views', done, total),
    };
  }

  get contracts(): ContractInfo[] {
    return this.#lanes.flatMap((lane) => (lane.contract ? marked(lane.contract, lane) : []));
  }

  get rights(): Right[] {
    return this.#lanes.flatMap((lane) => lane.rights.map((right) => marked(right, lane)));
  }

  /** `undefined` if no contract has delays. */
  get announcements(): Announcement[] | undefined {
    const delaying = this.#lanes.filter((lane) => lane.announcements);
    if (delaying.length === 0) return undefined;
    return delaying.flatMap((lane) => lane.announcements?.map((it) => marked(it, lane)) ?? []);
  }

  get gaps(): Gap[] {
    const { named, range, noOlderContracts } = this.#terms;
    const gaps = [...this.#lanes.flatMap((lane) => lane.gaps), ...this.#events.gaps()];
    if (named || range.fromBlock === 0n || noOlderContracts) return gaps;
    const message = `Contracts may be older than block ${formatNumber(range.fromBlock)}, where the search began.`;
    const searched = this.#lanes.filter((lane) => lane.clues.length > 0);
    const contracts = [zeroAddress, ...searched.map((lane) => lane.address)];
    return [...gaps, ...contracts.map((contract) => ({ contract, ...this.#earlier(message) }))];
  }

  get #lanes(): Lane[] {
    return [...this.#entries.values()].map((it) => it.lane).filter((lane) => lane.isRelevant);
  }

  async run(): Promise<void> {
    const { anchor, named, memory } = this.#terms;
    await Promise.all([this.#findings.recall(memory), anchor.multicall.works()]);
    for (const address of named ?? KNOWN_REGISTRIES) {
      Object.assign(this.#entry(address).lane, { isExpected: Boolean(named), isVouchedFor: true });
    }
    if (named) await this.#openNew();
    else this.#events.follow(BROAD);

    const firstBlocks = new FirstBlocks(anchor, this.#findings);
    for (;;) {
      this.#reportBlocks();
      const readings = await this.#events.read();
      await this.#openNew();
      const show = this.#hasOlderBlocks(readings) ? this.#terms.onRound : undefined;
      // Rights are shown before their blocks are read again, which only an absence needs.
      if (show) await this.#find(true).then(show);
      await Promise.all([this.#events.confirm(readings), this.#followProviders()]);
      await this.#openNew();
      await this.#followProviders();
      await this.#openNew();
      const read = readings.flatMap((it) => (it.trails[0].contract ? it.scan.read : []));
      if (this.#goesOn()) await firstBlocks.look(this.#events.unfinished, read);
      if (!this.#goesOn()) break;
      await this.#checkpoint();
      show?.();
    }
    await Promise.all([this.#events.checks.finish(), this.#find(false)]);
    this.#reportBlocks();
  }

  /** For when the chain has just been confirmed. */
  remember() {
    if (this.#terms.anchor.doubt || !this.#events.checks.isTrusted) return;
    this.memory = this.#findings.toMemory();
  }

  #hasOlderBlocks(readings: Reading[]): boolean {
    const read = readings.flatMap(({ scan }) => [...scan.read, ...scan.missed]);
    return without(this.#events.unsearched, read).length > 0;
  }

  #goesOn(): boolean {
    const { anchor, maxLogQueries } = this.#terms;
    const { reader } = anchor;
    const isSpent = reader.logQueries >= maxLogQueries || reader.reasonToStop('eth_getLogs');
    return !isSpent && this.#events.unsearched.length > 0;
  }

  /** A wallet can change its network at any time, and the other chain would have no events. */
  async #checkpoint() {
    const { reader, head } = this.#terms.anchor;
    await confirmChain(reader, head.chainId).then(
      () => this.remember(),
      (error: unknown) => {
        if (error instanceof WrongChainError) throw error;
      },
    );
  }

  #entry(address: Address): Entry {
    const { anchor, account, named } = this.#terms;
    const known = this.#entries.get(address);
    if (known) return known;
    const part = Math.max(named ? 1 / named.length : 0, LEAST_SHARE);
    const lane = new Lane(this.#road, address, anchor.reader.patience.maxRequests * part);
    const entry = { lane, dealings: new Dealings(anchor.reader, lane.share, account) };
    this.#entries.set(address, entry);
    return entry;
  }

  async #openNew() {
    const { anchor, named } = this.#terms;
    if (!named) for (const address of this.#findings.contracts) this.#entry(address);
    const opening = [...this.#entries.values()]
      .filter((entry) => !entry.isOpen)
      .map(async (entry) => {
        const { lane } = entry;
        entry.isOpen = true;
        this.#advance('contracts', 0, 1);
        await lane.open(anchor.multicall.isWorking === true);
        const leads = lane.clues.flatMap((clue) => leadsOf(lane.address, clue));
        this.#events.follow(leads, lane.share);
        if (named && leads.length > 0) await this.#checkAge(lane);
        this.#advance('contracts', 1);
      });
    await Promise.all(opening);
  }

  async #followProviders() {
    const following = [...this.#entries.values()]
      .filter((entry) => entry.isOpen && !entry.isFollowed)
      .map(async (entry) => {
        entry.isFollowed = true;
        for (const address of await entry.lane.providers()) {
          const provider = this.#entry(address);
          if (!provider.isOpen) provider.isFollowed = true;
          provider.lane.isExpected = true;
          provider.lane.isVouchedFor ||= entry.lane.isVouchedFor;
        }
      });
    await Promise.all(following);
  }

  async #checkAge(lane: Lane) {
    const { anchor, range, noOlderContracts } = this.#terms;
    if (range.fromBlock === 0n) return;
    const isOlder = await hadCode(anchor.reader, lane.address, range.fromBlock - 1n);
    if (isOlder ?? !noOlderContracts) {
      const age = isOlder
        ? 'The contract is older than'
        : 'The node cannot say whether the contract is older than';
      const message = `${age} block ${formatNumber(range.fromBlock)}, where the search began.`;
      lane.addGap(this.#earlier(message));
    }
  }

  #earlier(message: string): Omit<Gap, 'contract'> {
    const toBlock = this.#terms.range.fromBlock - 1n;
    return { reason: 'earlier-blocks', message, fromBlock: 0n, toBlock };
  }

  async #find(isEarly: boolean) {
    const finding = [...this.#entries.values()].map(async (entry) => {
      const { lane, seen } = entry;
      const now = { logs: this.#findings.countOf(lane.address), lanes: this.#entries.size };
      // A later contract can show that an authorisation makes a manager.
      const isOwed = lane.hasDeferred || seen?.lanes !== now.lanes;
      const isNew = seen?.logs !== now.logs;
      const { contract } = lane;
      if (!contract || (isEarly && !isNew)) return;
      entry.seen = now;
      const logs = this.#findings.logsOf(lane.address);
      if (isNew || isOwed) await lane.find(logs, isEarly);
      const takesSignatures = [IDAuthLimits, IDelegationExtensions].some((it) =>
        declares(contract, it),
      );
      const hasClaims = lane.rights.length > 0 || Boolean(lane.announcements?.length);
      if (!lane.isVouchedFor && (hasClaims || takesSignatures)) {
        if (await entry.dealings.areShownBy(logs, lane.rights, isEarly)) lane.isVouchedFor = true;
      }
      if (!isEarly) await this.#checkUnread(entry, logs);
    });
    await Promise.all(finding);
  }

  /** An event that no view can confirm is spam, unless the account's own transaction logged it. */
  async #checkUnread({ lane, dealings }: Entry, logs: Log[]) {
    const isOwn = await dealings.areShownBy(lane.unread(logs), [], false);
    if (isOwn) lane.isVouchedFor = true;
    if (isOwn !== false) await lane.admitUnread();
  }

  #reportBlocks() {
    const { range } = this.#terms;
    const searched = without([range], this.#events.unsearched);
    this.#counts.events = [0, Number(lengthOf(range))];
    this.#advance('events', Number(searched.reduce((sum, it) => sum + lengthOf(it), 0n)));
  }

  #advance(phase: Progress['phase'], moreDone: number, moreInAll = 0) {
    const [doneBefore = 0, totalBefore = 0] = this.#counts[phase];
    const [done, total] = [doneBefore + moreDone, totalBefore + moreInAll];
    this.#counts[phase] = [done, total];
    const { requests } = this.#terms.anchor.reader;
    this.#terms.onProgress?.({ phase, done, total, requests });
  }
}

function marked<T extends object>(item: T, { isVouchedFor }: Lane): T {
  return isVouchedFor ? item : { ...item, unverified: true };
}
