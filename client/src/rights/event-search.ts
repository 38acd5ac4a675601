import { zeroAddress, type Address, type Log } from 'viem';
import type { Anchor } from '../chain/anchor.ts';
import type { Share } from '../chain/reader.ts';
import {
  addMiss,
  matches,
  scanLogs,
  type Filter,
  type Miss,
  type Scan,
} from '../chain/scan-logs.ts';
import { Window } from '../chain/window.ts';
import type { Gap } from '../model/rights.ts';
import { formatNumber } from '../text/format.ts';
import { groupBy } from '../util/collections.ts';
import { union, without, type BlockRange } from '../util/ranges.ts';
import { EventChecks, gapsOf } from './events.ts';
import type { Findings } from './findings.ts';
import { broaderThan, filterFor, isWanted, keyOf, loosened, shapeOf, type Lead } from './leads.ts';

interface Trail extends Lead {
  /** The contract's, from which it pays where it is searched for by itself. */
  share: Share | undefined;
  /** Where a shared filter was given up, so that it is searched for by itself. */
  crowded: BlockRange[];
  lost: Miss[];
}

/** One filter's part of a round. */
interface Query {
  trails: [Trail, ...Trail[]];
  range: BlockRange;
  isAlone: boolean;
}

/** A query that has been read once. */
export interface Reading extends Query {
  filter: Filter;
  isLoose: boolean;
  scan: Scan;
}

/** About seven hours of Arbitrum, which its public node gives to any filter. */
const FIRST_WIDTH = 100_000n;
/** The first round has one window for each filter, and each has twice as many as the last, up to this. */
const MAX_WINDOWS = 16;
/** The crowded replies that contracts may cause together, before each pays for its own. */
const MAX_CROWDS = 64;
const CROWDS_PER_REQUEST = 0.02;
/** A loosened filter's crowds are other people's events, which the contracts' own filters leave out. */
const MAX_LOOSE_CROWDS = 4;

/** Searches for every lead in rounds, from the newest block back. */
export class EventSearch {
  readonly checks: EventChecks;
  readonly #trails = new Map<string, Trail>();
  readonly #windows = new Map<string, Window>();
  #maxWindows = 1;
  #refusesLists = false;

  constructor(
    readonly anchor: Anchor,
    readonly account: Address,
    readonly range: BlockRange,
    readonly findings: Findings,
  ) {
    this.checks = new EventChecks(anchor, range.fromBlock);
  }

  follow(leads: Lead[], share?: Share) {
    for (const lead of leads) {
      this.#trails.set(keyOf(lead), { ...lead, share, crowded: [], lost: [] });
    }
  }

  /** The blocks in which any lead has yet to be looked for. */
  get unsearched(): BlockRange[] {
    return union([...this.#trails.values()].flatMap((trail) => this.#untried(trail)));
  }

  /** The contracts that have filters of their own to go on with, and the newest block of each. */
  get unfinished(): Map<Address, bigint> {
    const entries = [...groupBy([...this.#trails.values()], (trail) => trail.contract)];
    return new Map(
      entries.flatMap(([contract, trails]) => {
        const [next] = union(trails.flatMap((trail) => this.#todo(trail)));
        return contract && next ? [[contract, next.toBlock] as const] : [];
      }),
    );
  }

  /** A round's first half. Its events can be used at once, but its blocks are not yet searched. */
  async read(): Promise<Reading[]> {
    const readings = await Promise.all(this.#plan().map((query) => this.#readOnce(query)));
    this.#maxWindows = Math.min(this.#maxWindows * 2, MAX_WINDOWS);
    return readings;
  }

  async confirm(readings: Reading[]): Promise<void> {
    const confirming = readings.map(async (reading) => {
      const { trails, filter, isAlone, isLoose } = reading;
      const share = isAlone ? trails[0].share : undefined;
      const { logs, read, missed } = await this.checks.confirm(filter, reading.scan, share);
      this.#keep(reading, logs);
      for (const trail of trails) {
        this.findings.markSearched(keyOf(trail), read);
        for (const miss of missed) {
          // One contract's flood of events must not hide those of the others.
          if (trail.contract && !isAlone && (miss.isCrowded || isLoose)) trail.crowded.push(miss);
          else addMiss(trail.lost, miss);
        }
      }
    });
    await Promise.all(confirming);
  }

  /** Those of the broad leads have the zero address. */
  gaps(): Gap[] {
    const byContract = groupBy([...this.#trails.values()], (it) => it.contract ?? zeroAddress);
    return [...byContract].flatMap(([contract, trails]) => {
      const lost: Miss[] = [];
      for (const miss of trails.flatMap((trail) => trail.lost)) addMiss(lost, miss);
      const unsearched = union(trails.flatMap((trail) => this.#untried(trail))).map((range) => ({
        reason: 'events' as const,
        unsearched: true,
        message: `Blocks ${formatNumber(range.fromBlock)} to ${formatNumber(range.toBlock)} are not yet searched.`,
        ...range,
      }));
      const gaps = [...gapsOf(lost, this.checks.doubt, this.range), ...unsearched];
      return gaps.map((gap) => ({ contract, ...gap }));
    });
  }

  #untried(trail: Trail): BlockRange[] {
    const broader = broaderThan(trail);
    const keys = [keyOf(trail), broader && keyOf(broader), trail.contract];
    const searched = keys.flatMap((key) => (key ? this.findings.searched(key) : []));
    return without([this.range], [...searched, ...trail.lost]);
  }

  /** A contract's lead leaves to a broad one whatever that has still to try. */
  #todo(trail: Trail): BlockRange[] {
    const lead = broaderThan(trail);
    const broader = lead && this.#trails.get(keyOf(lead));
    return without(this.#untried(trail), broader ? this.#untried(broader) : []);
  }

  #plan(): Query[] {
    const wants = [...this.#trails.values()].flatMap((trail) => {
      const todo = this.#todo(trail);
      const joint = without(todo, trail.crowded);
      return [joint[0], without(todo, joint)[0]].flatMap((range, index) =>
        range ? [{ trail, range, isAlone: index === 1 }] : [],
      );
    });
    const groups = groupBy(wants, (it) => (it.isAlone ? keyOf(it.trail) : shapeOf(it.trail)));
    return [...groups.values()].map((group) => {
      // Leads that came late catch up first, and from there on all share a filter.
      const toBlock = highest(group.map(({ range }) => range.toBlock));
      const fromBlock = highest(
        group.map(({ range }) => (range.toBlock < toBlock ? range.toBlock + 1n : range.fromBlock)),
      );
      const trails = group.filter((it) => it.range.toBlock === toBlock).map((it) => it.trail);
      const { isAlone } = group[0];
      return { trails: trails as Query['trails'], range: { fromBlock, toBlock }, isAlone };
    });
  }

  async #readOnce(query: Query): Promise<Reading> {
    const { trails, range, isAlone } = query;
    const { reader } = this.anchor;
    const exact = filterFor(this.account, trails);
    const loose = loosened(exact);
    const isLoose = this.#refusesLists && loose !== undefined;
    const filter = isLoose ? loose : exact;

    const key = [isAlone ? keyOf(trails[0]) : shapeOf(trails[0]), Boolean(loose), isLoose].join();
    const window = this.#windows.get(key) ?? new Window(FIRST_WIDTH);
    this.#windows.set(key, window);
    const shared = Math.min(MAX_CROWDS, reader.patience.maxRequests * CROWDS_PER_REQUEST);
    const isShared = trails[0].contract !== undefined && !isAlone;
    const scan = await scanLogs(reader, filter, range, () => {}, {
      share: isAlone ? trails[0].share : undefined,
      maxCrowds: isShared ? (isLoose ? MAX_LOOSE_CROWDS : shared) : Infinity,
      part: { window, maxWindows: this.#maxWindows },
    });
    if (loose && window.refusesLists) this.#refusesLists = true;
    // So that a filter with no list is not stopped by words that a node gives to all.
    window.refusesLists = false;
    this.#keep(query, scan.logs);
    return { ...query, filter, isLoose, scan };
  }

  #keep({ trails }: Query, logs: Log[]) {
    const exact = filterFor(this.account, trails);
    for (const log of logs) {
      if (matches(log, exact) && isWanted(log, trails[0], this.account)) this.findings.add(log);
    }
  }
}

function highest(blocks: bigint[]): bigint {
  return blocks.reduce((a, b) => (a > b ? a : b));
}
