import {
  encodeEventTopics,
  formatLog,
  numberToHex,
  type Abi,
  type Address,
  type Hash,
  type Hex,
  type Log,
  type RpcLog,
} from 'viem';
import { NodeError } from '../errors/classes.ts';
import { faultOf, type Fault } from '../errors/faults.ts';
import { lengthOf, union, without, type BlockRange } from '../util/ranges.ts';
import type { Reader, Share } from './reader.ts';
import { Window } from './window.ts';

export type { BlockRange };

export interface Filter {
  /** With none, any contract matches. */
  address: Address[];
  topics: (Hex | Hex[] | null)[];
}

/** The filter for one contract's event with these first indexed arguments. */
export function eventFilter(address: Address, abi: Abi, eventName: string, args: Hex[]): Filter {
  return { address: [address], topics: encodeEventTopics({ abi, eventName, args }) };
}

export function matches(log: Log, { address, topics }: Filter): boolean {
  const isAmong = (value: string | undefined, wanted: string[]) =>
    wanted.some((it) => it.toLowerCase() === value?.toLowerCase());
  return (
    (address.length === 0 || isAmong(log.address, address)) &&
    topics.every((topic, index) => topic === null || isAmong(log.topics[index], [topic].flat()))
  );
}

export interface Scan {
  logs: Log[];
  /** The windows that the node answered in full. */
  read: BlockRange[];
  /** `isCrowded`: the blocks had more matching events than the node, or `maxCrowds`, allowed. */
  missed: Miss[];
}

export type Miss = BlockRange & { cause: string; isCrowded: boolean };

export interface ScanBounds {
  share?: Share;
  /** After this many replies that were crowded, or nearly so, the rest of the range is missed. */
  maxCrowds?: number;
  /** For a scan that is one of several. It then stops early, and leaves the older blocks to the next. */
  part?: { window: Window; maxWindows: number };
}

/** Some nodes cut a reply short without saying so, and do it at a round number. */
const ROUND_NUMBER = 1000;
/** A reply this long shows a crowd, whatever words the node has for its cap. */
const CROWD = ROUND_NUMBER / 2;
const NOT_ABOUT_THE_RANGE: Fault[] = ['rate-limited', 'unsupported', 'unauthorised'];

/** Reads the newest blocks first, in windows that narrow when the node refuses one. */
export async function scanLogs(
  reader: Reader,
  filter: Filter,
  whole: BlockRange,
  onBlocks: (count: bigint) => void,
  { share, maxCrowds = Infinity, part }: ScanBounds = {},
): Promise<Scan> {
  const scan: Scan = { logs: [], read: [], missed: [] };
  const window = part?.window ?? new Window(lengthOf(whole));
  let left = lengthOf(whole) > 0n ? [whole] : [];
  let windows = 0;
  const settle = (range: BlockRange, failure?: Omit<Miss, keyof BlockRange>) => {
    if (failure) addMiss(scan.missed, { ...range, ...failure });
    else scan.read.push(range);
    left = without(left, [range]);
    windows++;
    onBlocks(lengthOf(range));
  };
  const crowded = (cause: string) => ({ cause, isCrowded: true });

  for (let next = left[0]; next; next = left[0]) {
    if (part && (windows >= part.maxWindows || window.refusesLists)) break;
    if (window.crowds >= maxCrowds) {
      settle(next, crowded('There are too many.'));
      continue;
    }
    const isHopeless = reader.reasonToStop(seriesOf(filter), share) !== undefined;
    const { toBlock } = next;
    const fromBlock =
      isHopeless || lengthOf(next) <= window.width ? next.fromBlock : toBlock - window.width + 1n;
    const range = { fromBlock, toBlock };
    try {
      let logs = await getLogs(reader, filter, range, share);
      if (logs.length >= CROWD) window.crowds++;
      const cutAt = logs.length % ROUND_NUMBER === 0 ? logs.at(-1)?.blockNumber : undefined;
      if (typeof cutAt === 'bigint' && cutAt > fromBlock && cutAt <= toBlock) {
        logs = logs.filter((log) => log.blockNumber !== cutAt);
        settle({ fromBlock, toBlock: cutAt - 1n });
      } else if (cutAt === fromBlock) {
        settle({ fromBlock, toBlock: cutAt }, crowded('The node may have cut its reply short.'));
      } else {
        settle(range);
      }
      scan.logs = scan.logs.concat(logs);
      window.succeeded(lengthOf(range), logs.length);
    } catch (error) {
      const isCrowded = faultOf(error) === 'crowded';
      if (isCrowded) window.crowds++;
      if (error instanceof NodeError) settle(range, { cause: error.message, isCrowded });
      else if (fromBlock < toBlock) window.refused(lengthOf(range), error);
      else settle(range, crowded('There are more than the node will give.'));
    }
  }
  return scan;
}

/** Joins it to a miss that it touches, whose cause then stands for both. */
export function addMiss(missed: Miss[], miss: Miss) {
  const same = missed.find(
    (it) => it.isCrowded === miss.isCrowded && union([it, miss]).length === 1,
  );
  if (same) Object.assign(same, union([same, miss])[0]);
  else missed.push({ ...miss });
}

/** Throws a `NodeError` if the range is lost, and anything else if a narrower one may work. */
async function getLogs(
  reader: Reader,
  filter: Filter,
  range: BlockRange,
  share?: Share,
): Promise<Log[]> {
  const params = [
    {
      ...onWire(filter),
      fromBlock: numberToHex(range.fromBlock),
      toBlock: numberToHex(range.toBlock),
    },
  ];
  // A fault that repeats may be a cap in words that we do not know.
  const callsForLess = (fault: Fault, attempt: number) =>
    fault === 'crowded' ||
    (range.fromBlock < range.toBlock &&
      !NOT_ABOUT_THE_RANGE.includes(fault) &&
      (fault === 'too-large' || attempt >= Math.min(3, reader.patience.attempts)));
  const reply = await reader.request(
    { method: 'eth_getLogs', params },
    { isFinal: callsForLess, series: seriesOf(filter), share },
  );
  return toLogs(reply);
}

/** One block's events. A node that lacks the block has to refuse its hash (EIP-234). */
export async function logsOfBlock(reader: Reader, filter: Filter, blockHash: Hash): Promise<Log[]> {
  const request = { method: 'eth_getLogs', params: [{ ...onWire(filter), blockHash }] };
  return toLogs(await reader.request(request, { series: seriesOf(filter) }));
}

/** Some nodes give fewer blocks to a filter that has a list. */
function onWire({ address, topics }: Filter) {
  const single = <T>(values: T | T[]) =>
    Array.isArray(values) && values.length === 1 ? values[0] : values;
  return { ...(address.length > 0 && { address: single(address) }), topics: topics.map(single) };
}

function toLogs(reply: unknown): Log[] {
  try {
    return (reply as RpcLog[]).map((log) => formatLog(log));
  } catch (cause) {
    throw new NodeError("The node's reply was not a list of events.", { cause });
  }
}

/** Each filter has its own, or one bad block would count against them all at once. */
function seriesOf(filter: Filter): string {
  return `eth_getLogs ${JSON.stringify(filter)}`;
}
