import { numberToHex, type RpcLog } from 'viem';
import { faultOf } from '../errors/faults.ts';
import type { Head, RawBlock } from './head.ts';
import type { Reader } from './reader.ts';

/** Whether the node gave an event that is known to exist, left it out, or could not be tested. */
export type Verdict = 'shown' | 'withheld' | 'untested';

const BLOCKS_BACK = 8;
/** A chain this short is walked to its start, since it may have no event at all. */
const SHORT_CHAIN = 64;
const RECEIPTS_IN_A_BLOCK = 8;
const ATTEMPTS = 6;

/**
 * A node that keeps no events, or whose index lags, answers a search with `[]` and no error. So this
 * takes the newest event from a receipt, and waits until a search finds it.
 */
export async function testEvents(reader: Reader, head: Head): Promise<Verdict> {
  const ask = (method: string, ...params: unknown[]) =>
    reader.request({ method, params }, { attempts: ATTEMPTS, series: 'witness' });
  try {
    let block = head.block;
    for (let left = head.number <= SHORT_CHAIN ? SHORT_CHAIN : BLOCKS_BACK; ; left--) {
      if (!/^0x0*$/.test(block.logsBloom ?? '0x')) break;
      if (BigInt(block.number) === 0n) return 'shown';
      if (left === 0) return 'untested';
      block = (await ask('eth_getBlockByHash', block.parentHash, false)) as RawBlock;
    }
    let address;
    for (const hash of (block.transactions ?? []).toReversed().slice(0, RECEIPTS_IN_A_BLOCK)) {
      const receipt = (await ask('eth_getTransactionReceipt', hash)) as { logs?: RpcLog[] } | null;
      // Some nodes search only for a named contract.
      address = receipt?.logs?.[0]?.address;
      if (address) break;
    }
    const filter = { address, fromBlock: block.number, toBlock: block.number };
    for (let attempt = 1; attempt <= Math.min(ATTEMPTS, reader.patience.attempts); attempt++) {
      if (attempt > 1) await reader.pause(attempt - 1);
      const logs = (await ask('eth_getLogs', filter)) as RpcLog[];
      if (logs.some((log) => log.blockHash === block.hash)) return 'shown';
    }
    return 'withheld';
  } catch (error) {
    return faultOf(error) === 'crowded' ? 'shown' : 'untested';
  }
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
