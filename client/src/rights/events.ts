import type { Log } from 'viem';
import type { Anchor } from '../chain/anchor.ts';
import type { Share } from '../chain/reader.ts';
import { MAX_DEPTH, mayMatch, RecentBlocks } from '../chain/recent-blocks.ts';
import {
  addMiss,
  logsOfBlock,
  scanLogs,
  type Filter,
  type Miss,
  type Scan,
} from '../chain/scan-logs.ts';
import { hasAnyEvent, testEvents, type Verdict } from '../chain/witness.ts';
import { explainError } from '../errors/explain.ts';
import type { Gap } from '../model/rights.ts';
import { formatNumber } from '../text/format.ts';
import { without, type BlockRange } from '../util/ranges.ts';

export interface Events {
  logs: Log[];
  gaps: Gap[];
}

export type Doubt = Pick<Gap, 'cause' | 'message'>;

/** The newest blocks that are checked one by one, while nothing shows that the node lags. */
const TIP = 8;

const WITHHELD =
  'The node left out an event or a block that is known to exist, so it may have left out others. Use another node.';
const NONE =
  'The node shows no event of any contract, so it may not keep events. Use another node.';

/** What it takes before a node's "no such event" counts as evidence. */
export class EventChecks {
  /** Why none does, if none does. */
  doubt: Doubt | undefined;
  readonly #anchor: Anchor;
  readonly #recent: RecentBlocks;
  #testing: Promise<void> | undefined;
  #verdict: Verdict | undefined;
  #hasShownEvents = false;
  /** Whether any reply has shown that some node behind the URL lags. */
  #hasLagged = false;

  constructor(anchor: Anchor, fromBlock: bigint) {
    this.#anchor = anchor;
    this.#recent = new RecentBlocks(anchor.reader, anchor.head, fromBlock);
  }

  /** Whether the node has passed every test. */
  get isTrusted(): boolean {
    return !this.doubt && (this.#verdict !== 'quiet' || this.#hasShownEvents);
  }

  /**
   * Reads a scan's windows again, since a range names no block by its hash, and so a wrong node's
   * short reply looks like any other. The result has the events of both readings.
   */
  async confirm(filter: Filter, first: Scan, share?: Share): Promise<Scan> {
    await (this.#testing ??= this.#test());
    const again: Log[][] = [];
    const missed: Miss[] = [];
    for (const range of first.read) {
      const scan = await scanLogs(this.#anchor.reader, filter, range, () => {}, { share });
      again.push(scan.logs);
      for (const miss of scan.missed) addMiss(missed, miss);
    }
    const second = again.flat();
    const isComparable = first.missed.length + missed.length === 0;
    if (isComparable && first.logs.length !== second.length) this.#hasLagged = true;
    let logs = [...first.logs, ...second];
    this.#hasShownEvents ||= logs.length > 0;
    for (const miss of first.missed) addMiss(missed, miss);

    const read = without(first.read, missed);
    try {
      if (!this.doubt) logs = [...logs, ...(await this.#readTip(filter, logs, read))];
      return { logs, read, missed };
    } catch (error) {
      const cause = `The newest could not be checked. ${explainError(error)}`;
      for (const range of read) addMiss(missed, { ...range, cause, isCrowded: false });
      return { logs, read: [], missed };
    }
  }

  /** The last test, which is only for a chain that has shown no event at all. */
  async finish(): Promise<void> {
    if (this.doubt || this.isTrusted) return;
    this.#hasShownEvents = await hasAnyEvent(this.#anchor.reader, this.#anchor.head);
    if (!this.#hasShownEvents) this.doubt = { cause: 'no-events', message: NONE };
  }

  async #test(): Promise<void> {
    try {
      this.#verdict = await testEvents(this.#anchor, this.#recent);
      this.#hasLagged ||= this.#verdict === 'late';
      if (this.#verdict === 'withheld') this.doubt = { cause: 'no-events', message: WITHHELD };
    } catch (error) {
      this.doubt = { message: `The node's events could not be checked. ${explainError(error)}` };
    }
  }

  /** Both readings may have met a late node, so each new block that they leave in doubt is read by hash. */
  async #readTip(filter: Filter, found: Log[], read: BlockRange[]): Promise<Log[]> {
    const isInTip = (number: bigint) =>
      this.#anchor.head.number - number < (this.#hasLagged ? MAX_DEPTH : TIP);
    const logs: Log[] = [];
    if (!read.some((range) => isInTip(range.toBlock))) return logs;
    const answered = new Set(found.map((log) => log.blockHash));
    for await (const block of this.#recent.walk()) {
      const number = BigInt(block.number);
      const isRead = read.some((it) => it.fromBlock <= number && number <= it.toBlock);
      if (isRead && !answered.has(block.hash) && mayMatch(block, filter)) {
        const missed = await logsOfBlock(this.#anchor.reader, filter, block.hash);
        if (missed.length > 0) this.#hasLagged = true;
        logs.unshift(...missed);
      }
      if (!isInTip(number - 1n) || read.every((it) => it.fromBlock >= number)) break;
    }
    return logs;
  }
}

/** The events that match any filter, and a gap wherever their absence would prove nothing. */
export async function readEvents(
  anchor: Anchor,
  filters: Filter[],
  range: BlockRange,
  share?: Share,
): Promise<Events> {
  const checks = new EventChecks(anchor, range.fromBlock);
  const reading = filters.map(async (filter) => {
    const first = await scanLogs(anchor.reader, filter, range, () => {}, { share });
    return { ...filter, ...(await checks.confirm(filter, first, share)) };
  });
  const scans = await Promise.all(reading);
  await checks.finish();
  const logs = new Map(scans.flatMap((it) => it.logs).map((log) => [contentOf(log), log]));
  const gaps = scans.flatMap(({ address, missed }) =>
    address.flatMap((contract) =>
      gapsOf(missed, checks.doubt, range).map((gap) => ({ contract, ...gap })),
    ),
  );
  return {
    logs: [...logs.values()].sort((a, b) => Number(a.blockNumber) - Number(b.blockNumber)),
    gaps,
  };
}

/** Two events with the same content suggest the same right. */
export function contentOf(log: Log): string {
  return log.address + log.topics.join() + log.data;
}

/** A doubt about the whole `range` is told only where nothing more exact can be. */
export function gapsOf(
  missed: Miss[],
  doubt: Doubt | undefined,
  range: BlockRange,
): Omit<Gap, 'contract'>[] {
  if (missed.length === 0) return doubt ? [{ reason: 'events', ...doubt, ...range }] : [];
  return missed.map(({ fromBlock, toBlock, cause }) => {
    const blocks = `${formatNumber(fromBlock)} to ${formatNumber(toBlock)}`;
    const message = `The events in blocks ${blocks} could not be read. ${cause}`;
    return { reason: 'events', message, fromBlock, toBlock };
  });
}
