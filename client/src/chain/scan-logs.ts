import { formatLog, numberToHex, type Address, type Hex, type Log, type RpcLog } from 'viem';
import { NodeError } from '../errors/classes.ts';
import type { Fault } from './faults.ts';
import type { Reader } from './reader.ts';

export interface Filter {
  address: Address[];
  topics: (Hex | Hex[] | null)[];
}

/** Both ends are included. */
export interface BlockRange {
  fromBlock: bigint;
  toBlock: bigint;
}

export interface Scan {
  logs: Log[];
  missed: (BlockRange & { cause: string })[];
}

/** Some nodes cut a reply short without saying so, and do it at a round number. */
const ROUND_NUMBER = 1000;
const FIRST_RUN = 4;

/** Reads a range in windows, which narrow when the node refuses one and widen when it keeps up. */
export async function scanLogs(
  reader: Reader,
  filter: Filter,
  { fromBlock, toBlock }: BlockRange,
  onBlocks: (count: bigint) => void,
): Promise<Scan> {
  const scan: Scan = { logs: [], missed: [] };
  const window = new Window(toBlock - fromBlock + 1n);
  for (let first = fromBlock; first <= toBlock;) {
    const isHopeless = reader.reasonToStop(seriesOf(filter)) !== undefined;
    let last = isHopeless || first + window.width > toBlock ? toBlock : first + window.width - 1n;
    try {
      let logs = await getLogs(reader, filter, { fromBlock: first, toBlock: last });
      const cutAt = logs.length % ROUND_NUMBER === 0 ? logs.at(-1)?.blockNumber : undefined;
      if (typeof cutAt === 'bigint' && cutAt > first && cutAt <= last) {
        logs = logs.filter((log) => log.blockNumber !== cutAt);
        last = cutAt - 1n;
      } else if (cutAt === first) {
        last = first;
        miss(scan, first, last, 'The node may have cut its reply short.');
      }
      scan.logs = scan.logs.concat(logs);
      window.succeeded();
    } catch (error) {
      if (!(error instanceof NodeError)) {
        window.refused(last - first + 1n);
        continue;
      }
      miss(scan, first, last, error.message);
    }
    onBlocks(last - first + 1n);
    first = last + 1n;
  }
  return scan;
}

/** Throws a `NodeError` if the range is lost, and anything else if a narrower one may work. */
async function getLogs(reader: Reader, filter: Filter, range: BlockRange): Promise<Log[]> {
  const params = [
    { ...filter, fromBlock: numberToHex(range.fromBlock), toBlock: numberToHex(range.toBlock) },
  ];
  // A fault that repeats may be a cap in words that we do not know.
  const callsForLess = (fault: Fault, attempt: number) =>
    range.fromBlock < range.toBlock &&
    fault !== 'rate-limited' &&
    (fault === 'too-large' || attempt >= Math.min(3, reader.patience.attempts));
  const reply = await reader.request(
    { method: 'eth_getLogs', params },
    { isFinal: callsForLess, series: seriesOf(filter) },
  );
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

function miss({ missed }: Scan, fromBlock: bigint, toBlock: bigint, cause: string) {
  const previous = missed.at(-1);
  if (previous?.toBlock === fromBlock - 1n) previous.toBlock = toBlock;
  else missed.push({ fromBlock, toBlock, cause });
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
