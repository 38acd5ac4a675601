import { isAddressEqual, isHash, type Address, type Hash } from 'viem';
import type { Anchor } from '../chain/anchor.ts';
import { submitBatch } from '../chain/batch.ts';
import type { Call } from '../chain/call.ts';
import { asRevocation } from '../chain/gas.ts';
import { confirmChain } from '../chain/head.ts';
import { kindOfWallet } from '../chain/safe.ts';
import { limitFor, rehearse, submit, type Sender } from '../chain/submit.ts';
import { NodeError, RefusedError } from '../errors/classes.ts';
import { explainError } from '../errors/explain.ts';
import { OBSTACLES } from '../errors/wallets.ts';
import type { Step } from '../model/system.ts';
import { mapLimited } from '../util/collections.ts';
import { sleep, unlessAborted } from '../util/waiting.ts';
import { reasonToHoldBack } from './abdication.ts';
import { Halt, stopFor } from './halt.ts';
import type { ReadBack } from './read-back.ts';
import { pendingOf, type StepReport } from './revocation.ts';
import { systemOf } from './systems.ts';

/** Milliseconds for a Safe with one signer, which usually executes at once. */
const SOLE_SIGNER = 15_000;
/** A receipt is one request and the effects are many, so those are read at every few polls. */
const POLLS_FOR_A_LOOK = 4;
const MAX_POLLING_INTERVAL = 1000;

/** Sends those of the steps that have work to do, with one confirmation, and waits for them. */
export async function takeSteps(
  client: Sender,
  chain: ReadBack,
  anchor: Anchor,
  steps: StepReport[],
  onSent: (sent: { hash?: Hash; batchId?: string }) => void,
) {
  const { account, chainId } = chain.list;
  const { concurrency, maxPending } = anchor.reader.patience;
  const prepared = await mapLimited(steps, concurrency, (report) =>
    prepare(chain, anchor, report).catch((error: unknown) => {
      if (stopFor(error, chain.signal)) throw error;
      Object.assign(report, { status: 'failed', problem: explainError(error) });
      return undefined;
    }),
  );
  const reports = steps.filter((_, index) => prepared[index]);
  const calls = prepared.filter((it) => it !== undefined);
  const [first, second] = calls;
  if (!first) return;

  const node = anchor.client();
  const isRemote = client.account.type === 'json-rpc';
  const wallet = isRemote ? await kindOfWallet(node, account) : { isContract: false };
  const gas = second ? undefined : await limitFor(node, account, first, wallet);
  if (isRemote) await checkWallet(anchor, account);
  chain.signal?.throwIfAborted();

  const note = (facts: Partial<StepReport>) => reports.forEach((it) => Object.assign(it, facts));
  chain.forget(reports.flatMap((it) => it.step.rights));
  note({ status: 'asked', sentAfter: anchor.head.number });
  const sending: Promise<{ hash?: Hash; batchId?: string }> = second
    ? submitBatch(client, calls, chainId).then((batchId) => ({
        batchId,
        // A Safe's id for a batch is its proposal's hash.
        hash: wallet.threshold && isHash(batchId) ? batchId : undefined,
      }))
    : submit(client, first, chainId, gas).then((hash) => ({ hash }));
  const sent = await unlessAborted(sending, chain.signal);
  note({ ...sent, status: wallet.threshold ? 'proposed' : 'sent' });
  onSent(sent);

  if (wallet.threshold === 1n) await follow(chain, reports, Math.min(SOLE_SIGNER, maxPending));
  else await follow(chain, reports, wallet.threshold ? 0 : maxPending);
  if (reports.some(({ status }) => status === 'sent')) {
    // Any further transaction would queue behind it.
    const advice =
      'A transaction is still pending. Speed it up or cancel it in the wallet, and go on.';
    throw new Halt({ reason: 'pending', advice });
  }
}

/** The call to send. `undefined` if the step is needless or held back, which its report then says. */
async function prepare(chain: ReadBack, anchor: Anchor, report: StepReport) {
  const { step } = report;
  // The sender's own node must know the right: the list may come from a stranger's.
  const states = await chain.readUntilLive(anchor, step.rights);
  if (states.length > 0 && states.every((it) => it === 'unknown')) {
    throw new NodeError(
      `The right could not be read, so nothing was sent. ${anchor.doubt ?? ''}`.trim(),
    );
  }
  if (!step.always && states.every((it) => it === 'ended')) {
    report.status = 'needless';
    return undefined;
  }
  report.problem = await reasonToHoldBack(chain, anchor, report);
  return report.problem ? undefined : acceptedCall(chain, anchor, step);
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

/** Polls until the steps are settled, or for this many milliseconds. */
async function follow(chain: ReadBack, reports: StepReport[], limit: number) {
  const deadline = Date.now() + limit;
  const pending = () => reports.filter(pendingOf);
  for (let poll = 1; ; poll++) {
    await chain.checkReceipts(pending());
    const isLast = Date.now() >= deadline;
    if (pending().length > 0 && (isLast || poll % POLLS_FOR_A_LOOK === 0)) {
      try {
        const anchor = await chain.look();
        for (const report of pending()) await chain.checkEffects(anchor, report);
      } catch (error) {
        if (!(error instanceof NodeError)) throw error;
      }
    }
    if (pending().length === 0) return;
    chain.signal?.throwIfAborted();
    if (isLast) return;
    await sleep(Math.min(chain.client.pollingInterval, MAX_POLLING_INTERVAL), chain.signal);
  }
}
