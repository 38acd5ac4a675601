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
import type { Reader, Share } from './reader.ts';

export interface Filter {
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
    isAmong(log.address, address) &&
    topics.every((topic, index) => topic === null || isAmong(log.topics[index], [topic].flat()))
  );
}

/** Both ends are included. */
export interface BlockRange {
  fromBlock: bigint;
  toBlock: bigint;
}

export interface Scan {
  logs: Log[];
  /** `isCrowded`: the blocks had more matching events than the node, or `maxCrowds`, allowed. */
  missed: (BlockRange & { cause: string; isCrowded: boolean })[];
}

export interface ScanBounds {
  share?: Share;
  /** After this many replies that were crowded, or nearly so, the rest of the range is missed. */
  maxCrowds?: number;
}

/** Some nodes cut a reply short without saying so, and do it at a round number. */
const ROUND_NUMBER = 1000;
/** A reply this long shows a crowd, whatever words the node has for its cap. */
const CROWD = ROUND_NUMBER / 2;
const FIRST_RUN = 4;
const NOT_ABOUT_THE_RANGE: Fault[] = ['rate-limited', 'unsupported', 'unauthorised'];

/** Reads a range in windows, which narrow when the node refuses one and widen when it keeps up. */
export async function scanLogs(
  reader: Reader,
  filter: Filter,
  { fromBlock, toBlock }: BlockRange,
  onBlocks: (count: bigint) => void,
  { share, maxCrowds = Infinity }: ScanBounds = {},
): Promise<Scan> {
  const scan: Scan = { logs: [], missed: [] };
  const window = new Window(toBlock - fromBlock + 1n);
  for (let first = fromBlock, crowds = 0; first <= toBlock;) {
    if (crowds >= maxCrowds) {
      miss(scan, first, toBlock, 'There are too many.', true);
      onBlocks(toBlock - first + 1n);
      break;
    }
    const isHopeless = reader.reasonToStop(seriesOf(filter), share) !== undefined;
    let last = isHopeless || first + window.width > toBlock ? toBlock : first + window.width - 1n;
    try {
      let logs = await getLogs(reader, filter, { fromBlock: first, toBlock: last }, share);
      if (logs.length >= CROWD) crowds++;
      const cutAt = logs.length % ROUND_NUMBER === 0 ? logs.at(-1)?.blockNumber : undefined;
      if (typeof cutAt === 'bigint' && cutAt > first && cutAt <= last) {
        logs = logs.filter((log) => log.blockNumber !== cutAt);
        last = cutAt - 1n;
      } else if (cutAt === first) {
        last = first;
        miss(scan, first, last, 'The node may have cut its reply short.', true);
      }
      scan.logs = scan.logs.concat(logs);
      window.succeeded();
    } catch (error) {
      if (faultOf(error) === 'crowded') crowds++;
      if (error instanceof NodeError) {
        miss(scan, first, last, error.message, faultOf(error) === 'crowded');
      } else if (first === last) {
        miss(scan, first, last, 'There are more than the node will give.', true);
      } else {
        window.refused(last - first + 1n);
        continue;
      }
    }
    onBlocks(last - first + 1n);
    first = last + 1n;
  }
  return scan;
}

/** Throws a `NodeError` if the range is lost, and anything else if a narrower one may work. */
async function getLogs(
  reader: Reader,
  filter: Filter,
  range: BlockRange,
  share?: Share,
): Promise<Log[]> {
  const params = [
    { ...filter, fromBlock: numberToHex(range.fromBlock), toBlock: numberToHex(range.toBlock) },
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
  const request = { method: 'eth_getLogs', params: [{ ...filter, blockHash }] };
  return toLogs(await reader.request(request, { series: seriesOf(filter) }));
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

function miss(
  { missed }: Scan,
  fromBlock: bigint,
  toBlock: bigint,
  cause: string,
  isCrowded: boolean,
) {
  const previous = missed.at(-1);
  const isSame = previous?.toBlock === fromBlock - 1n && previous.isCrowded === isCrowded;
  if (isSame) previous.toBlock = toBlock;
  else missed.push({ fromBlock, toBlock, cause, isCrowded });
}

/** Widening is a guess, so each wrong guess doubles the run of successes before the next. */
class Window {
  #run = 0;
  #runToWiden = FIRST_RUN;
  #isGuess = false;

  constructor(public width: bigint) {}

  succeeded() {
    if (this.#isGuess) this.#runToWiden = 1;
    this.#isGuess = ++this.#run >= this.#runToWiden;
    if (this.#isGuess) {
      this.width *= 2n;
      this.#run = 0;
    }
  }

  refused(width: bigint) {
    if (this.#isGuess) this.#runToWiden = Math.max(FIRST_RUN, this.#runToWiden * 2);
    this.#isGuess = false;
    this.#run = 0;
    this.width = (width + 1n) / 2n;
  }
}
