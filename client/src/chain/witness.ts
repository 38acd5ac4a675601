import { numberToHex, zeroAddress, type RpcLog } from 'viem';
import { NodeError } from '../errors/classes.ts';
import { faultOf, type Fault } from '../errors/faults.ts';
import type { Anchor } from './anchor.ts';
import type { Head, RawBlock } from './head.ts';
import type { Reader } from './reader.ts';
import { hasEvents, type RecentBlocks } from './recent-blocks.ts';

/**
 * The node gave an event that is known to exist at once (`shown`), after a wait (`late`), or never
 * (`withheld`). On a `quiet` chain no recent block has one.
 */
export type Verdict = 'shown' | 'late' | 'withheld' | 'quiet';

const RECEIPTS_IN_A_BLOCK = 8;
const ATTEMPTS = 6;

/**
 * A node that keeps no events, or whose index lags, answers a search with `[]` and no error. So this
 * waits until a search finds the newest event. It throws a `NodeError` if the test cannot be made.
 */
export async function testEvents(anchor: Anchor, recent: RecentBlocks): Promise<Verdict> {
  const { reader, head } = anchor;
  for await (const block of recent.walk()) {
    if (hasEvents(block)) {
      // Some nodes search only for a named contract.
      const address = await emitterIn(reader, block);
      const filter = { address, fromBlock: block.number, toBlock: block.number };
      return search(reader, filter, (logs) => logs.some((log) => log.blockHash === block.hash));
    }
    if (BigInt(block.number) === recent.fromBlock) return 'shown';
  }
  if (!anchor.knowsHashes) return 'quiet';
  // A node that lacks the block has to refuse its hash.
  const filter = { address: zeroAddress, blockHash: head.block.hash };
  return (await search(reader, filter, () => true)) === 'withheld' ? 'withheld' : 'quiet';
}

async function emitterIn(reader: Reader, { transactions = [] }: RawBlock) {
  for (const hash of transactions.toReversed().slice(0, RECEIPTS_IN_A_BLOCK)) {
    const request = { method: 'eth_getTransactionReceipt', params: [hash] };
    const receipt = await reader.request(request, { attempts: ATTEMPTS }).catch(() => null);
    const address = (receipt as { logs?: RpcLog[] } | null)?.logs?.[0]?.address;
    if (address) return address;
  }
  return undefined;
}

async function search(
  reader: Reader,
  filter: object,
  isRight: (logs: RpcLog[]) => boolean,
): Promise<Verdict> {
  const isFinal = (fault: Fault) => fault === 'no-block' || fault === 'crowded';
  for (let attempt = 1; attempt <= Math.min(ATTEMPTS, reader.patience.attempts); attempt++) {
    if (attempt > 1) await reader.pause(attempt - 1);
    const isShown = await reader
      .request({ method: 'eth_getLogs', params: [filter] }, { isFinal, series: 'witness' })
      .then(
        (logs) => isRight(logs as RpcLog[]),
        (error: unknown) => {
          if (error instanceof NodeError) throw error;
          return faultOf(error) === 'crowded';
        },
      );
    if (isShown) return attempt === 1 ? 'shown' : 'late';
  }
  return 'withheld';
}

/** The weaker test, for a chain whose last blocks have no event: whether the node has any. */
export async function hasAnyEvent(reader: Reader, head: Head): Promise<boolean> {
  for (
    let [last, width] = [head.number, 8n];
    last >= 0n;
    [last, width] = [last - width, width * 8n]
  ) {
    const first = last >= width ? last - width + 1n : 0n;
    const params = [{ fromBlock: numberToHex(first), toBlock: numberToHex(last) }];
    try {
      const logs = await reader.request(
        { method: 'eth_getLogs', params },
        { attempts: 3, series: 'witness' },
      );
      if ((logs as RpcLog[]).length > 0) return true;
    } catch (error) {
      return faultOf(error) === 'crowded';
    }
  }
  return false;
}
