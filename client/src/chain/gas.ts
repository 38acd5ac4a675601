import { size } from 'viem';
import type { Call } from './call.ts';

/** More than one revocation of any kind costs to execute, in any state. */
export const GAS_FOR_A_CALL = 300_000n;
/** The same for each entry of a list, such as a grantee of `revokeMany`. */
export const GAS_FOR_AN_ENTRY = 60_000n;
/** Beyond the reserve, which is more than any revocation of ours needs. */
const SPARE_GAS = 700_000n;
/** Arbitrum's charge for a byte while the parent chain's gas costs 250 times its own. */
const GAS_FOR_A_BYTE = 16n * 250n;
/** About what a signed transaction has besides its calldata. */
const ENVELOPE_BYTES = 140;
/** Arbitrum One's limit for a transaction. */
const MAX_GAS = 32_000_000n;

/**
 * An estimate holds only for the state and the second in which it was made, and the holder of a
 * right can change that state. So a revocation gets the most that it can ever need on top.
 */
export function asRevocation(call: Call): Call {
  return { ...call, gasReserve: GAS_FOR_A_CALL + GAS_FOR_AN_ENTRY * BigInt(call.entries ?? 0) };
}

/** For an unverified contract, whose false right can be bait for a costly revocation. */
export function withSpamBound(call: Call): Call {
  return { maxGas: (call.gasReserve ?? 0n) + SPARE_GAS, ...call };
}

/** The quarter is for Arbitrum's price of calldata, which is part of an estimate and moves. */
export function gasLimit(estimate: bigint, reserve: bigint): bigint {
  const limit = estimate + estimate / 4n + reserve;
  if (limit <= MAX_GAS) return limit;
  return estimate > MAX_GAS ? estimate : MAX_GAS;
}

/** For when no estimate can be had. The reserve pays for the execution, and the rest for calldata. */
export function fixedGasLimit({ data }: Call, reserve: bigint): bigint {
  const limit = reserve + GAS_FOR_A_BYTE * BigInt(size(data) + ENVELOPE_BYTES);
  return limit < MAX_GAS ? limit : MAX_GAS;
}
