import type { Client, Hash } from 'viem';
import type { Anchor } from '../chain/anchor.ts';
import { batchingOf, BatchRefused } from '../chain/batch.ts';
import type { Patience } from '../chain/reader.ts';
import { addressOf, type Sender } from '../chain/submit.ts';
import { InputError, NodeError } from '../errors/classes.ts';
import { explainError } from '../errors/explain.ts';
import { obstacleOf } from '../errors/wallets.ts';
import type { Right, RightsList, Signatures } from '../model/rights.ts';
import { nextBatch, smallerThan } from './batches.ts';
import { Halt, stopFor } from './halt.ts';
import { planRevocation } from './plan-revocation.ts';
import { ReadBack } from './read-back.ts';
import type { Revocation, StepReport, Stop } from './revocation.ts';
import { takeSteps } from './take-steps.ts';

export interface RevokeRightsParameters {
  list: RightsList;
  /** Any of the list's rights that are `revocable`. */
  rights: readonly Right[];
  /** Any of the list's `unusedSignatures`, to cancel as well. */
  signatures?: readonly Signatures[];
  /** Sends each step by itself, even if the wallet takes several with one confirmation. */
  oneByOne?: boolean;
  patience?: Partial<Patience>;
  /** Stops the run, which then returns what has ended so far. */
  signal?: AbortSignal;
  /** Called before each confirmation, and again with the `hash` or the `batchId` once it is sent. */
  onProgress?: (progress: {
    step: number;
    steps: number;
    hash?: Hash;
    /** How many steps go together, if several do. */
    together?: number;
    batchId?: string;
  }) => void;
}

/** Milliseconds for the last reading of a run that was stopped, whose wallet may answer nothing. */
const LAST_LOOK = 5000;

/** Ends the selected rights. A step that fails stops the rest only if they would fail alike. */
export async function revokeRights(
  client: Sender,
  { list, rights, signatures, oneByOne, patience, signal, onProgress }: RevokeRightsParameters,
): Promise<Revocation> {
  const steps = planRevocation(list, rights, signatures);
  if (addressOf(client) !== list.account) {
    throw new InputError(`The list is of ${list.account}, and the sender is ${addressOf(client)}.`);
  }
  const reports = steps.map((step): StepReport => ({ step, status: 'unsent' }));
  const chain = new ReadBack(client, list, reports, patience);
  chain.signal = signal;
  const batching =
    oneByOne || steps.length < 2
      ? undefined
      : await batchingOf(client, list.chainId, patience, signal);
  // Before anything is sent, so that a wrong chain is an error and not an outcome.
  let anchor: Anchor | undefined = await chain.look().finally(() => signal?.throwIfAborted());

  const waiting = () => reports.filter(isWaiting);
  let limit = Infinity;
  let stopped: Stop | undefined;
  while (!stopped && waiting().length > 0) {
    const batch = nextBatch(waiting(), batching, limit);
    const progress = {
      step: steps.length - waiting().length + 1,
      steps: steps.length,
      ...(batch.length > 1 && { together: batch.length }),
    };
    try {
      onProgress?.(progress);
      await takeSteps(client, chain, anchor ?? (await lookOrHalt(chain)), batch, (sent) =>
        onProgress?.({ ...progress, ...sent }),
      );
      const sent = batch.filter((it) => it.hash ?? it.batchId);
      // One call can sink a batch, and only a call by itself can be given gas to spare.
      const sunk = sent.filter((it) => it.batchId && it.status === 'failed');
      if (sunk.length > 0) limit = 1;
      sunk.forEach(putBack);
      anchor = undefined;
      if (waiting().length === 0) break;
      // At once, since the wallet may be out of reach by the end.
      anchor = await lookOrHalt(chain);
      await chain.read(
        anchor,
        sent.flatMap((it) => it.step.rights),
      );
    } catch (error) {
      anchor = undefined;
      const asked = batch.filter(({ status }) => status === 'asked');
      if (error instanceof BatchRefused) {
        limit = error.isTooLarge ? smallerThan(asked.length) : 1;
        asked.forEach(putBack);
        continue;
      }
      stopped = stopFor(error, signal);
      const problem = stopped?.advice ?? explainError(error);
      for (const report of [...batch.filter(isWaiting), ...(signal?.aborted ? [] : asked)]) {
        Object.assign(report, { status: 'failed', problem });
      }
    }
  }
  const why =
    stopped?.reason === 'declined' ? 'an earlier request was declined' : 'the run stopped';
  for (const report of waiting()) report.problem = `It was not sent, because ${why}.`;

  if (signal?.aborted) chain.signal = AbortSignal.timeout(LAST_LOOK);
  // If this fails, each right keeps the state that this run last read.
  await chain.readAll().catch(() => {});
  return chain.summary(stopped);
}

/**
 * Reads a revocation's rights and pending steps again, as when a Safe's owners have signed. No
 * earlier state is carried over, and it throws if the chain cannot be reached.
 */
export async function recheckRevocation(
  client: Client,
  parameters: { revocation: Revocation } & Pick<
    RevokeRightsParameters,
    'list' | 'patience' | 'signal'
  >,
): Promise<Revocation> {
  const { list, revocation, patience, signal } = parameters;
  if (!revocation.steps)
    throw new InputError('The revocation is not one that `revokeRights` gave.');
  const reports = revocation.steps.map((report) => ({ ...report }));
  const chain = new ReadBack(client, list, reports, patience);
  chain.signal = signal;
  await chain.readAll().finally(() => signal?.throwIfAborted());
  return chain.summary(revocation.stopped);
}

/** A step that was held back is unsent too, and has its reason. */
function isWaiting({ status, problem }: StepReport): boolean {
  return status === 'unsent' && !problem;
}

/** `minedIn` stays, so that the step's next try reads a block which holds the batch. */
function putBack(report: StepReport) {
  const untried = { problem: undefined, hash: undefined, batchId: undefined };
  Object.assign(report, untried, { status: 'unsent' });
}

function lookOrHalt(chain: ReadBack): Promise<Anchor> {
  return chain.look().catch((error: unknown) => {
    if (!(error instanceof NodeError) || obstacleOf(error)) throw error;
    throw new Halt({ reason: 'node', advice: error.message });
  });
}
