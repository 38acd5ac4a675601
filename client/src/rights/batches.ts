import { size } from 'viem';
import type { Batching } from '../chain/batch.ts';
import type { Step } from '../model/system.ts';

/** Below a transaction's 32 million gas and 95,000 bytes, by what the wallet's own code needs. */
const MAX_GAS = 30_000_000n;
const MAX_BYTES = 90_000;
/** What a wallet adds to each call when it encodes a batch. */
const BYTES_FOR_A_CALL = 200;
/** MetaMask's limit. */
const USUAL_LIMIT = 10;

/**
 * Such a step waits for the rest. Only a reading after them can show that it is safe to give up the
 * account's own power. And a false token could sink a Safe's proposal when no run is left to retry.
 */
function goesAlone({ abdicates, call }: Step, batching: Batching | undefined): boolean {
  return !batching || Boolean(abdicates) || (batching === 'as-proposal' && Boolean(call.maxGas));
}

/** The steps for the next confirmation. */
export function nextBatch<T extends { step: Step }>(
  waiting: T[],
  batching: Batching | undefined,
  limit = Infinity,
): T[] {
  const batch: T[] = [];
  let [gas, bytes] = [0n, 0];
  for (const it of limit > 1 ? waiting.filter(({ step }) => !goesAlone(step, batching)) : []) {
    gas += it.step.call.gasReserve ?? 0n;
    bytes += size(it.step.call.data) + BYTES_FOR_A_CALL;
    if (batch.length >= limit || gas > MAX_GAS || bytes > MAX_BYTES) break;
    batch.push(it);
  }
  return batch.length > 0 ? batch : waiting.slice(0, 1);
}

/** The size to try once a wallet has called a batch too large. It does not say what it would take. */
export function smallerThan(refused: number): number {
  const half = Math.floor(refused / 2);
  return refused > USUAL_LIMIT ? Math.max(half, USUAL_LIMIT) : half;
}

/** How many confirmations the steps take in a wallet that limits no batch. */
export function confirmationsFor(steps: Step[], batching: Batching): number {
  let confirmations = 0;
  for (let waiting = steps.map((step) => ({ step })); waiting.length > 0; confirmations++) {
    const batch = new Set(nextBatch(waiting, batching));
    waiting = waiting.filter((it) => !batch.has(it));
  }
  return confirmations;
}
