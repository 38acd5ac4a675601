import type { Hash } from 'viem';
import { Reader, type Patience } from '../chain/reader.ts';
import { addressOf, send, type Sender } from '../chain/send.ts';
import { InputError, NodeError } from '../errors/classes.ts';
import { explainError, wasDeclined } from '../errors/explain.ts';
import { distinct, mapLimited } from '../util/collections.ts';
import { readHead } from './list-rights.ts';
import { planRevocation } from './plan-revocation.ts';
import type { Step } from '../model/system.ts';
import { systems } from './systems.ts';
import type { Right, RightsList } from '../model/rights.ts';

export interface RevokeRightsParameters {
  list: RightsList;
  /** Any of the list's rights that are `revocable`. */
  rights: readonly Right[];
  patience?: Partial<Patience>;
  /** Called before each step, and again with its hash once it is sent. */
  onProgress?: (progress: { step: number; steps: number; hash?: Hash }) => void;
}

export interface Outcome {
  right: Right;
  /** As a view told it afterwards, whatever became of the transaction. */
  state: 'ended' | 'live' | 'unknown';
  /** Why its transaction failed or was not sent, as a sentence. */
  problem: string | undefined;
}

export interface Revocation {
  /** Whether every selected right was read back as ended, and no step failed. */
  complete: boolean;
  outcomes: Outcome[];
  transactions: Hash[];
}

/** Ends the selected rights. A step that fails does not stop the rest, unless it was declined. */
export async function revokeRights(
  client: Sender,
  { list, rights, patience, onProgress }: RevokeRightsParameters,
): Promise<Revocation> {
  const steps = planRevocation(list, rights);
  if (addressOf(client) !== list.account) {
    throw new InputError(`The list is of ${list.account}, and the sender is ${addressOf(client)}.`);
  }
  const read = (some: Right[]) => readStates(new Reader(client, patience), list, some);
  // Before anything is sent, so that a wrong chain is an error and not an outcome.
  await read([]);

  const transactions: Hash[] = [];
  const problems = new Map<Step, string>();
  let declined: string | undefined;
  for (const [index, step] of steps.entries()) {
    if (declined) {
      problems.set(step, declined);
      continue;
    }
    const progress = { step: index + 1, steps: steps.length };
    try {
      onProgress?.(progress);
      // The sender's own node must know the right: the list may come from a stranger's.
      const states = await read(step.rights);
      if (states.every((it) => it === 'unknown'))
        throw new NodeError('The right could not be read, so nothing was sent.');
      if (!step.always && states.every((it) => it === 'ended')) continue;
      const receipt = await send(client, step.call, (hash) => onProgress?.({ ...progress, hash }));
      transactions.push(receipt.transactionHash);
    } catch (error) {
      problems.set(step, explainError(error));
      if (wasDeclined(error))
        declined = 'It was not sent, because an earlier request was declined.';
    }
  }

  const selected = [...new Set(steps.flatMap((step) => step.rights))];
  const states = await read(selected).catch(() => []);
  const outcomes = selected.map((right, index): Outcome => {
    const own = [...problems].filter(([step]) => step.rights.includes(right));
    const problem = distinct(own.map(([, sentence]) => sentence)).join(' ') || undefined;
    return { right, state: states[index] ?? 'unknown', problem };
  });
  const complete = outcomes.every(({ state, problem }) => state === 'ended' && !problem);
  return { complete, outcomes, transactions };
}

async function readStates(
  reader: Reader,
  list: RightsList,
  rights: Right[],
): Promise<Outcome['state'][]> {
  const { number, now } = await readHead(reader, list.chainId);
  // A node that is behind would take a new right for one that has ended.
  if (number < list.toBlock) {
    throw new NodeError(
      `The sender's node is at block ${number}, behind the list. Try again soon.`,
    );
  }
  return mapLimited(rights, reader.patience.concurrency, async (right) => {
    const system = systems.find((it) => it.kinds.includes(right.kind));
    const contract = list.contracts.find((it) => it.address === right.contract);
    if (!system || !contract) return 'unknown';
    const holding = system.holds(right, {
      client: reader.client,
      contract,
      account: list.account,
      now,
    });
    return holding.then(
      (holds) => (holds ? 'live' : 'ended'),
      () => 'unknown',
    );
  });
}
