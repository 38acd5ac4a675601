import type { Address, Log } from 'viem';
import type { Anchor } from '../chain/anchor.ts';
import { scanLogs, type BlockRange, type Filter } from '../chain/scan-logs.ts';
import { hasAnyEvent, testEvents } from '../chain/witness.ts';
import type { Gap } from '../model/rights.ts';
import { formatNumber } from '../text/format.ts';

export interface Events {
  logs: Log[];
  gaps: Gap[];
}

/** Counts blocks that were read, and blocks that are added to the work. */
type Advance = (done: number, total?: number) => void;

const WITHHELD =
  'The node left out an event that is known to exist, so it may have left out others. Use another node.';
const NONE =
  'The node shows no event of any contract, so it may not keep events. Use another node.';

/** The events that match any filter, and a gap wherever their absence would prove nothing. */
export async function readEvents(
  anchor: Anchor,
  filters: Filter[],
  range: BlockRange,
  advance: Advance,
): Promise<Events> {
  const { reader, head } = anchor;
  if (filters.length === 0) return { logs: [], gaps: [] };
  const verdict = await testEvents(reader, head);
  const events = joined(
    await Promise.all(filters.map((filter) => readTwice(anchor, filter, range, advance))),
  );
  const isBlind = async () => events.logs.length === 0 && !(await hasAnyEvent(reader, head));
  const unflagged = [...new Set(filters.flatMap((filter) => filter.address))].filter(
    (contract) => !events.gaps.some((gap) => gap.contract === contract),
  );
  if (unflagged.length === 0 || verdict === 'shown') return events;
  const message = verdict === 'withheld' ? WITHHELD : (await isBlind()) && NONE;
  if (!message) return events;
  const gapOf = (contract: Address): Gap => ({
    contract,
    reason: 'events',
    cause: 'no-events',
    message,
    ...range,
  });
  return { ...events, gaps: [...events.gaps, ...unflagged.map(gapOf)] };
}

/** A search of events names no block by its hash, so a wrong node's short reply looks like any other. */
async function readTwice(anchor: Anchor, filter: Filter, range: BlockRange, advance: Advance) {
  const first = await read(anchor, filter, range, advance);
  const address = filter.address.filter((it) => !first.gaps.some((gap) => gap.contract === it));
  if (address.length === 0) return first;
  const second = await read(anchor, { ...filter, address }, range, advance);
  const keyOf = (log: Log) => log.address + log.topics.join() + log.data;
  const seen = new Set(first.logs.map(keyOf));
  return joined([first, { ...second, logs: second.logs.filter((log) => !seen.has(keyOf(log))) }]);
}

async function read(
  anchor: Anchor,
  filter: Filter,
  range: BlockRange,
  advance: Advance,
): Promise<Events> {
  advance(0, Number(range.toBlock - range.fromBlock + 1n));
  const scan = await scanLogs(anchor.reader, filter, range, (blocks) => advance(Number(blocks)));
  const parts: Events[] = [{ logs: scan.logs, gaps: [] }];
  for (const { cause, isCrowded, ...missed } of scan.missed) {
    const blocks = `${formatNumber(missed.fromBlock)} to ${formatNumber(missed.toBlock)}`;
    const message = `The contract's events in blocks ${blocks} could not be read. ${cause}`;
    for (const contract of filter.address) {
      // One contract's flood of events must not hide those of the others.
      parts.push(
        isCrowded && filter.address.length > 1
          ? await read(anchor, { ...filter, address: [contract] }, missed, advance)
          : { logs: [], gaps: [{ contract, reason: 'events', message, ...missed }] },
      );
    }
  }
  return joined(parts);
}

function joined(parts: Events[]): Events {
  return { logs: parts.flatMap((it) => it.logs), gaps: parts.flatMap((it) => it.gaps) };
}
