import { RefusedError, WrongChainError } from '../errors/classes.ts';
import { obstacleOf, OBSTACLES } from '../errors/wallets.ts';
import type { Stop } from './revocation.ts';

/** Ends the run. */
export class Halt extends Error {
  constructor(readonly stop: Stop) {
    super(stop.advice);
  }
}

/** Why the run must stop, if the later steps would fail as this one did. */
export function stopFor(error: unknown, signal: AbortSignal | undefined): Stop | undefined {
  if (signal?.aborted) return { reason: 'aborted', advice: 'The run was stopped.' };
  if (error instanceof Halt) return error.stop;
  // A contract chooses the words of its refusal, and must not stop the run with them.
  if (error instanceof RefusedError) return undefined;
  const reason = error instanceof WrongChainError ? 'wrong-chain' : obstacleOf(error);
  return reason && { reason, advice: OBSTACLES[reason] };
}
