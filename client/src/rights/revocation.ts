import type { Hash } from 'viem';
import { PROPOSED } from '../chain/safe.ts';
import type { Obstacle } from '../errors/wallets.ts';
import type { Right, RightsList, Signatures } from '../model/rights.ts';
import type { Step } from '../model/system.ts';
import { distinct, groupBy } from '../util/collections.ts';
import { withInseparable } from './plan-revocation.ts';

/** The wallet has not answered, the transaction is not mined, or a Safe has not executed it. */
export type Pending = 'asked' | 'sent' | 'proposed';

/** What became of one step. */
export interface StepReport {
  step: Step;
  status: 'unsent' | 'needless' | Pending | 'done' | 'failed';
  /** The transaction's. While a step is `proposed`, it is the Safe's own. */
  hash?: Hash;
  /** The wallet's id for the batch, if the step went with others (EIP-5792). */
  batchId?: string;
  /** Why it failed or was not sent, as a sentence. */
  problem?: string;
  /** The latest block before it was sent. */
  sentAfter?: bigint;
  minedIn?: bigint;
}

export interface Outcome {
  right: Right;
  /** As a view told it afterwards, whatever became of the transaction. */
  state: 'ended' | 'live' | 'unknown';
  /** Why its transaction failed, was not sent or is not mined, as a sentence. */
  problem: string | undefined;
  /** There if its transaction may yet take effect. */
  pending?: Pending;
  hash?: Hash;
}

/** Why no further step was tried. */
export interface Stop {
  reason: Obstacle | 'aborted' | 'pending' | 'node';
  /** What happened, and how to go on. */
  advice: string;
}

export interface Revocation {
  /** Whether every selected right was read back as ended, and no step has work left. */
  complete: boolean;
  outcomes: Outcome[];
  transactions: Hash[];
  /** The only place for steps that cancel signatures, since those have no rights. */
  steps?: StepReport[];
  stopped?: Stop;
}

const PENDING: Record<Pending, string> = {
  asked: 'The wallet has not answered. If you confirm the request there, it is still sent.',
  sent: 'The transaction is still pending.',
  proposed: PROPOSED,
};

export function pendingOf({ status }: StepReport): Pending | undefined {
  return status in PENDING ? (status as Pending) : undefined;
}

export function problemOf(report: StepReport): string | undefined {
  const pending = pendingOf(report);
  return pending ? PENDING[pending] : report.problem;
}

export function summarise(
  steps: StepReport[],
  stateOf: (right: Right) => Outcome['state'],
  stopped: Stop | undefined,
): Revocation {
  const pairs = steps.flatMap((report) => report.step.rights.map((right) => ({ right, report })));
  const outcomes = [...groupBy(pairs, (it) => it.right).entries()].map(([right, own]): Outcome => {
    const state = stateOf(right);
    const reports = own.map((it) => it.report);
    // Once a right has ended, only a step with further work can still matter.
    const open = reports.filter((it) => state !== 'ended' || it.step.always);
    return {
      right,
      state,
      problem: distinct(open.flatMap((it) => problemOf(it) ?? [])).join(' ') || undefined,
      pending: open.map(pendingOf).find(Boolean),
      hash: reports.findLast((it) => it.hash)?.hash,
    };
  });
  const complete =
    outcomes.every(({ state }) => state === 'ended') &&
    steps.every(({ step, status }) => !step.always || status === 'done');
  const transactions = distinct(
    steps.flatMap(({ status, hash }) => (status === 'done' && hash) || []),
  );
  return { complete, outcomes, transactions, steps, stopped: complete ? undefined : stopped };
}

/**
 * What to give `revokeRights` in order to go on. It includes a right that has ended while a step of
 * it has work left. `undefined` if nothing is left, or a transaction is still on its way.
 */
export function restOf(
  list: RightsList,
  { complete, outcomes, steps = [] }: Revocation,
): { rights: Right[]; signatures: Signatures[] } | undefined {
  if (complete || steps.some(({ status }) => status === 'sent' || status === 'proposed')) {
    return undefined;
  }
  const open = outcomes.filter(({ state, problem }) => state !== 'ended' || problem);
  return {
    rights: withInseparable(
      list,
      open.map(({ right }) => right),
    ),
    signatures: steps.flatMap(({ step, status }) => (status !== 'done' && step.signatures) || []),
  };
}
