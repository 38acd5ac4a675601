import type { Address, Log } from 'viem';
import type { Anchor } from '../chain/anchor.ts';
import type { Share } from '../chain/reader.ts';
import { mayMatch, RecentBlocks } from '../chain/recent-blocks.ts';
import { logsOfBlock, scanLogs, type BlockRange, type Filter } from '../chain/scan-logs.ts';
import { hasAnyEvent, testEvents } from '../chain/witness.ts';
import { explainError } from '../errors/explain.ts';
import type { Gap } from '../model/rights.ts';
import { formatNumber } from '../text/format.ts';

export interface Events {
  logs: Log[];
  gaps: Gap[];
}

interface Accounting {
  /** Counts blocks that were read, and blocks that are added to the work. */
  advance?: (done: number, total?: number) => void;
  /** What each contract may spend, once its events are asked for by themselves. */
  shares?: Map<Address, Share>;
}

interface Reading extends Accounting {
  recent: RecentBlocks;
  /** Whether any reply has shown that some node behind the URL lags. */
  hasLagged: boolean;
}

/** The newest blocks that are checked one by one, while nothing shows that the node lags. */
const TIP = 8;
/** The crowded replies that contracts may cause together, before each pays for its own. */
const MAX_CROWDS = 64;
const CROWDS_PER_REQUEST = 0.02;

const WITHHELD =
  'The node left out an event or a block that is known to exist, so it may have left out others. Use another node.';
const NONE =
  'The node shows no event of any contract, so it may not keep events. Use another node.';

/** The events that match any filter, and a gap wherever their absence would prove nothing. */
export async function readEvents(
  anchor: Anchor,
  filters: Filter[],
  range: BlockRange,
  accounting: Accounting = {},
): Promise<Events> {
  const { reader, head } = anchor;
  if (filters.length === 0) return { logs: [], gaps: [] };
  const recent = new RecentBlocks(reader, head, range.fromBlock);
  let doubt: Pick<Gap, 'cause' | 'message'> | undefined;
  const verdict = await testEvents(anchor, recent).catch((error: unknown) => {
    doubt = { message: `The node's events could not be checked. ${explainError(error)}` };
  });
  const reading = { ...accounting, recent, hasLagged: verdict === 'late' };
  const scans = await Promise.all(
    filters.map(async (filter) => [filter, await readTwice(reading, filter, range)] as const),
  );
  const events = joined(scans.map(([, found]) => found));
  const unflagged = withoutGaps([...new Set(filters.flatMap((it) => it.address))], events);
  if (unflagged.length === 0) return events;

  if (verdict === 'withheld') doubt = { cause: 'no-events', message: WITHHELD };
  if (verdict === 'quiet' && events.logs.length === 0 && !(await hasAnyEvent(reader, head))) {
    doubt = { cause: 'no-events', message: NONE };
  }
  if (doubt) {
    const gap = { reason: 'events', ...doubt, ...range } as const;
    return joined([
      events,
      { logs: [], gaps: unflagged.map((contract) => ({ contract, ...gap })) },
    ]);
  }
  const tips = await Promise.all(scans.map(([filter, found]) => readTip(reading, filter, found)));
  return joined([events, ...tips]);
}

/** A range names no block by its hash, so a wrong node's short reply looks like any other. */
async function readTwice(reading: Reading, filter: Filter, range: BlockRange): Promise<Events> {
  const first = await read(reading, filter, range);
  const address = withoutGaps(filter.address, first);
  if (address.length === 0) return first;
  const second = await read(reading, { ...filter, address }, range);
  const isComparable = first.gaps.length + second.gaps.length === 0;
  if (isComparable && first.logs.length !== second.logs.length) reading.hasLagged = true;
  const keyOf = (log: Log) => log.address + log.topics.join() + log.data;
  const seen = new Set(first.logs.map(keyOf));
  return joined([first, { ...second, logs: second.logs.filter((log) => !seen.has(keyOf(log))) }]);
}

/** Both readings may have met a late node, so each new block that they leave in doubt is read by hash. */
async function readTip(reading: Reading, whole: Filter, found: Events): Promise<Events> {
  const { reader, head, fromBlock } = reading.recent;
  const filter = { ...whole, address: withoutGaps(whole.address, found) };
  const logs: Log[] = [];
  if (filter.address.length === 0) return { logs, gaps: [] };
  const answered = new Set(found.logs.map((log) => log.blockHash));
  try {
    let depth = 0;
    for await (const block of reading.recent.walk()) {
      if (!answered.has(block.hash) && mayMatch(block, filter)) {
        const missed = await logsOfBlock(reader, filter, block.hash);
        if (missed.length > 0) reading.hasLagged = true;
        logs.unshift(...missed);
      }
      if (++depth >= TIP && !reading.hasLagged) break;
    }
    return { logs, gaps: [] };
  } catch (error) {
    const message = `The contract's newest events could not be checked. ${explainError(error)}`;
    const gap = { reason: 'events', message, fromBlock, toBlock: head.number } as const;
    return { logs, gaps: filter.address.map((contract) => ({ contract, ...gap })) };
  }
}

/** With a `payer`, the filter is that contract's alone. */
async function read(
  reading: Reading,
  filter: Filter,
  range: BlockRange,
  payer?: Address,
): Promise<Events> {
  const { advance, shares } = reading;
  const { reader } = reading.recent;
  const maxCrowds = Math.min(MAX_CROWDS, reader.patience.maxRequests * CROWDS_PER_REQUEST);
  const bounds = payer ? { share: shares?.get(payer) } : { maxCrowds };
  advance?.(0, Number(range.toBlock - range.fromBlock + 1n));
  const scan = await scanLogs(reader, filter, range, (it) => advance?.(Number(it)), bounds);
  const parts: Events[] = [{ logs: scan.logs, gaps: [] }];
  for (const { cause, isCrowded, ...missed } of scan.missed) {
    const blocks = `${formatNumber(missed.fromBlock)} to ${formatNumber(missed.toBlock)}`;
    const message = `The contract's events in blocks ${blocks} could not be read. ${cause}`;
    // One contract's flood of events must not hide those of the others.
    const each = filter.address.map(async (contract): Promise<Events> =>
      isCrowded && !payer
        ? read(reading, { ...filter, address: [contract] }, missed, contract)
        : { logs: [], gaps: [{ contract, reason: 'events', message, ...missed }] },
    );
    parts.push(...(await Promise.all(each)));
  }
  return joined(parts);
}

function withoutGaps(contracts: Address[], { gaps }: Events): Address[] {
  return contracts.filter((contract) => !gaps.some((gap) => gap.contract === contract));
}

function joined(parts: Events[]): Events {
  return { logs: parts.flatMap((it) => it.logs), gaps: parts.flatMap((it) => it.gaps) };
}
