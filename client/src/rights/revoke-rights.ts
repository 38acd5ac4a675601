import { isAddressEqual, type Address, type Client, type Hash } from 'viem';
import type { Anchor } from '../chain/anchor.ts';
import type { Call } from '../chain/call.ts';
import { asRevocation } from '../chain/gas.ts';
import { confirmChain } from '../chain/head.ts';
import type { Patience } from '../chain/reader.ts';
import { kindOfWallet } from '../chain/safe.ts';
import { addressOf, limitFor, rehearse, submit, type Sender } from '../chain/submit.ts';
import { InputError, NodeError, RefusedError, WrongChainError } from '../errors/classes.ts';
import { explainError } from '../errors/explain.ts';
import { obstacleOf, OBSTACLES } from '../errors/wallets.ts';
import type { Right, RightsList, Signatures } from '../model/rights.ts';
import type { Step } from '../model/system.ts';
import { sleep, unlessAborted } from '../util/waiting.ts';
import { reasonToHoldBack } from './abdication.ts';
import { planRevocation } from './plan-revocation.ts';
import { ReadBack } from './read-back.ts';
import { pendingOf, type Revocation, type StepReport, type Stop } from './revocation.ts';
import { systemOf } from './systems.ts';

export interface RevokeRightsParameters {
  list: RightsList;
  /** Any of the list's rights that are `revocable`. */
  rights: readonly Right[];
  /** Any of the list's `unusedSignatures`, to cancel as well. */
  signatures?: readonly Signatures[];
  patience?: Partial<Patience>;
  /** Stops the run, which then returns what has ended so far. */
  signal?: AbortSignal;
  /** Called before each step, and again with its hash once it is sent. */
  onProgress?: (progress: { step: number; steps: number; hash?: Hash }) => void;
}

/** Milliseconds for the last reading of a run that was stopped, whose wallet may answer nothing. */
const LAST_LOOK = 5000;
/** Milliseconds for a Safe with one signer, which usually executes at once. */
const SOLE_SIGNER = 15_000;
/** A receipt is one request and the effects are many, so those are read at every few polls. */
const POLLS_FOR_A_LOOK = 4;
const MAX_POLLING_INTERVAL = 1000;

/** Ends the run. */
class Halt extends Error {
  constructor(readonly stop: Stop) {
    super(stop.advice);
  }
}

/** Ends the selected rights. A step that fails stops the rest only if they would fail alike. */
export async function revokeRights(
  client: Sender,
  { list, rights, signatures, patience, signal, onProgress }: RevokeRightsParameters,
): Promise<Revocation> {
  const steps = planRevocation(list, rights, signatures);
  if (addressOf(client) !== list.account) {
    throw new InputError(`The list is of ${list.account}, and the sender is ${addressOf(client)}.`);
  }
  const reports = steps.map((step): StepReport => ({ step, status: 'unsent' }));
  const chain = new ReadBack(client, list, reports, patience);
  chain.signal = signal;
  // Before anything is sent, so that a wrong chain is an error and not an outcome.
  let anchor: Anchor | undefined = await chain.look().finally(() => signal?.throwIfAborted());

  let stopped: Stop | undefined;
  for (const [index, report] of reports.entries()) {
    if (stopped) {
      const why =
        stopped.reason === 'declined' ? 'an earlier request was declined' : 'the run stopped';
      report.problem = `It was not sent, because ${why}.`;
      continue;
    }
    const progress = { step: index + 1, steps: steps.length };
    try {
      onProgress?.(progress);
      await take(client, chain, anchor ?? (await lookOrHalt(chain)), report, (hash) =>
        onProgress?.({ ...progress, hash }),
      );
      anchor = undefined;
      if (index + 1 === reports.length) break;
      // At once, since the wallet may be out of reach by the end.
      anchor = await lookOrHalt(chain);
      if (report.hash) await chain.read(anchor, report.step.rights);
    } catch (error) {
      anchor = undefined;
      stopped = stopFor(error, signal);
      if (report.status === 'unsent' || (report.status === 'asked' && !signal?.aborted)) {
        Object.assign(report, {
          status: 'failed',
          problem: stopped?.advice ?? explainError(error),
        });
      }
    }
  }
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

async function take(
  client: Sender,
  chain: ReadBack,
  anchor: Anchor,
  report: StepReport,
  onSent: (hash: Hash) => void,
) {
  const { step } = report;
  const { account, chainId } = chain.list;
  // The sender's own node must know the right: the list may come from a stranger's.
  const states = await chain.readUntilLive(anchor, step.rights);
  if (states.length > 0 && states.every((it) => it === 'unknown')) {
    throw new NodeError(
      `The right could not be read, so nothing was sent. ${anchor.doubt ?? ''}`.trim(),
    );
  }
  if (!step.always && states.every((it) => it === 'ended')) {
    report.status = 'needless';
    return;
  }
  report.problem = await reasonToHoldBack(chain, anchor, report);
  if (report.problem) return;

  const node = anchor.client();
  const call = await acceptedCall(chain, anchor, step);
  const isRemote = client.account.type === 'json-rpc';
  const wallet = isRemote ? await kindOfWallet(node, account) : { isContract: false };
  const gas = await limitFor(node, account, call, wallet);
  if (isRemote) await checkWallet(anchor, account);
  chain.signal?.throwIfAborted();

  chain.forget(step.rights);
  Object.assign(report, { status: 'asked', sentAfter: anchor.head.number });
  report.hash = await unlessAborted(submit(client, call, chainId, gas), chain.signal);
  report.status = wallet.threshold ? 'proposed' : 'sent';
  onSent(report.hash);

  const { maxPending } = anchor.reader.patience;
  if (wallet.threshold === 1n) await follow(chain, report, Math.min(SOLE_SIGNER, maxPending));
  else await follow(chain, report, wallet.threshold ? 0 : maxPending);
  if (report.status === 'sent') {
    // Any further transaction would queue behind it.
    const advice =
      'A transaction is still pending. Speed it up or cancel it in the wallet, and go on.';
    throw new Halt({ reason: 'pending', advice });
  }
}

/** The planned call, or else the first of its fallbacks that the contract would accept. */
async function acceptedCall(chain: ReadBack, anchor: Anchor, step: Step): Promise<Call> {
  const tried = (call: Call) =>
    rehearse(anchor.client(), chain.list.account, call).then(() => call);
  try {
    return await tried(step.call);
  } catch (error) {
    const [right] = step.rights;
    if (!right || !(error instanceof RefusedError)) throw error;
    for (const call of (await systemOf(right).fallbacks?.(right, chain.placeOf(anchor, right))) ??
      []) {
      const accepted = await tried(asRevocation(call)).catch(() => undefined);
      if (accepted) return accepted;
    }
    throw error;
  }
}

/** Just before a prompt, since some wallets ignore the account or the chain that a request names. */
async function checkWallet({ reader, head }: Anchor, account: Address) {
  const asking = reader.request({ method: 'eth_accounts' }, { attempts: 2 });
  const offered = ((await asking.catch(() => null)) ?? []) as Address[];
  if (offered.length > 0 && !offered.some((it) => isAddressEqual(it, account))) {
    throw new Halt({ reason: 'account', advice: OBSTACLES.account });
  }
  await confirmChain(reader, head.chainId);
}

/** Polls until the step is settled, or for this many milliseconds. */
async function follow(chain: ReadBack, report: StepReport, limit: number) {
  const deadline = Date.now() + limit;
  for (let poll = 1; ; poll++) {
    await chain.checkReceipt(report);
    const isLast = Date.now() >= deadline;
    if (pendingOf(report) && (isLast || poll % POLLS_FOR_A_LOOK === 0)) {
      try {
        await chain.checkEffects(await chain.look(), report);
      } catch (error) {
        if (!(error instanceof NodeError)) throw error;
      }
    }
    if (!pendingOf(report)) return;
    chain.signal?.throwIfAborted();
    if (isLast) return;
    await sleep(Math.min(chain.client.pollingInterval, MAX_POLLING_INTERVAL), chain.signal);
  }
}

function lookOrHalt(chain: ReadBack): Promise<Anchor> {
  return chain.look().catch((error: unknown) => {
    if (!(error instanceof NodeError) || obstacleOf(error)) throw error;
    throw new Halt({ reason: 'node', advice: error.message });
  });
}

function stopFor(error: unknown, signal: AbortSignal | undefined): Stop | undefined {
  if (signal?.aborted) return { reason: 'aborted', advice: 'The run was stopped.' };
  if (error instanceof Halt) return error.stop;
  // A contract chooses the words of its refusal, and must not stop the run with them.
  if (error instanceof RefusedError) return undefined;
  const reason = error instanceof WrongChainError ? 'wrong-chain' : obstacleOf(error);
  return reason && { reason, advice: OBSTACLES[reason] };
}
