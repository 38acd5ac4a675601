import {
  formatTransactionReceipt,
  type Client,
  type Log,
  type RpcTransaction,
  type RpcTransactionReceipt,
} from 'viem';
import { getTransactionCount } from 'viem/actions';
import { Anchor } from '../chain/anchor.ts';
import { readBatch } from '../chain/batch.ts';
import { confirmChain } from '../chain/head.ts';
import { Reader, type Patience } from '../chain/reader.ts';
import { toQuantity } from '../chain/replies.ts';
import { executionOf, executionsOf, hasInnerFailure, INNER_FAILURE } from '../chain/safe.ts';
import { matches, scanLogs, type Filter } from '../chain/scan-logs.ts';
import type { Right, RightsList } from '../model/rights.ts';
import type { Place } from '../model/system.ts';
import { groupBy, mapLimited } from '../util/collections.ts';
import {
  pendingOf,
  summarise,
  type Outcome,
  type Revocation,
  type StepReport,
  type Stop,
} from './revocation.ts';
import { systemOf } from './systems.ts';

type State = Outcome['state'];

/** What the sender's own node has shown of a revocation's rights and steps. */
export class ReadBack {
  signal: AbortSignal | undefined;
  readonly #states = new Map<string, State>();
  /** The nonces of pending transactions, by which a replaced one is noticed. */
  readonly #nonces = new Map<StepReport, bigint | undefined>();
  #floor: bigint;

  constructor(
    readonly client: Client,
    readonly list: RightsList,
    readonly reports: StepReport[],
    readonly patience: Partial<Patience> | undefined,
  ) {
    this.#floor = list.toBlock;
  }

  reader(): Reader {
    return new Reader(this.client, this.patience, this.signal);
  }

  /** The latest block, which is no older than the list or any transaction so far. */
  async look(): Promise<Anchor> {
    const floor = this.reports.reduce(
      (most, { minedIn = 0n }) => (minedIn > most ? minedIn : most),
      this.#floor,
    );
    const anchor = await Anchor.drop(this.reader(), { chainId: this.list.chainId, floor });
    this.#floor = anchor.head.number;
    return anchor;
  }

  stateOf(right: Right): State {
    return this.#states.get(right.id) ?? 'unknown';
  }

  /** Once a transaction may be on its way, "live" is no longer known. */
  forget(rights: Right[]) {
    for (const right of rights) if (this.stateOf(right) === 'live') this.#states.delete(right.id);
  }

  placeOf(anchor: Anchor, { contract: address }: Right): Place {
    const contract = this.list.contracts.find((it) => it.address === address);
    if (!contract) throw new Error(`The list lacks the contract ${address}.`);
    return { client: anchor.client(), contract, account: this.list.account, now: anchor.now };
  }

  /** The states at this block. A right that cannot be read keeps what was known of it. */
  async read(anchor: Anchor, rights: Right[]): Promise<State[]> {
    // A block that holds the right's own revocation is recent enough, whatever its age.
    const mined = new Set(this.reports.flatMap((it) => (it.minedIn ? it.step.rights : [])));
    const found = new Map<Right, State>();
    const groups = groupBy(rights, (right) => right.kind + right.contract).values();
    const reading = [...groups].map(async (group) => {
      const holding = await this.#holding(anchor, group);
      for (const [index, right] of group.entries()) {
        if (holding[index]) found.set(right, 'live');
        else if (holding[index] === false && (!anchor.doubt || mined.has(right))) {
          found.set(right, 'ended');
        }
      }
    });
    await Promise.all(reading);
    if ([...found.values()].includes('ended')) await confirmChain(anchor.reader, this.list.chainId);
    for (const [right, state] of found) this.#states.set(right.id, state);
    return rights.map((right) => found.get(right) ?? 'unknown');
  }

  /** `read`, but only of the first right if that is live, which settles whether a step has work. */
  async readUntilLive(anchor: Anchor, rights: Right[]): Promise<State[]> {
    const first = await this.read(anchor, rights.slice(0, 1));
    return first[0] === 'live' ? first : [...first, ...(await this.read(anchor, rights.slice(1)))];
  }

  /** Settles each pending step whose receipt has come. */
  async checkReceipts(reports: StepReport[]): Promise<void> {
    for (const [batchId, group] of groupBy(reports, (it) => it.batchId)) {
      if (batchId) await this.#checkBatch(batchId, group);
      else for (const report of group) await this.#checkReceipt(report);
    }
  }

  /** The wallet's word settles a step. Only a view ever shows that a right has ended. */
  async #checkBatch(id: string, reports: StepReport[]): Promise<void> {
    const end = await readBatch(this.reader(), id, this.list.chainId);
    if (!end) return;
    const { isWhole, logs, hash, minedIn } = end;
    const hasFailed = !isWhole || hasInnerFailure(logs, this.list.account);
    for (const report of reports) {
      const { proof } = report.step;
      const isDone = proof ? logs.some((log) => matches(log, proof)) : !hasFailed;
      const problem = `The batch ${hasFailed ? 'failed' : "was mined, and did not do this step's work"}.`;
      settle(report, isDone ? undefined : problem, { hash, minedIn });
    }
  }

  async #checkReceipt(report: StepReport): Promise<void> {
    const { hash, step } = report;
    const raw = await this.#askAbout<RpcTransactionReceipt>('eth_getTransactionReceipt', report);
    if (!raw?.blockNumber || !Array.isArray(raw.logs)) return;
    const { blockNumber, status, logs, transactionHash } = formatTransactionReceipt(raw);
    const { proof } = step;
    let problem;
    if (status !== 'success') problem = `The transaction ${hash} reverted, or ran out of gas.`;
    else if (hasInnerFailure(logs, this.list.account)) problem = INNER_FAILURE;
    else if (proof && !logs.some((log) => matches(log, proof))) {
      problem = `The transaction ${hash} was mined, and did not do its work.`;
    }
    settle(report, problem, { minedIn: blockNumber, hash: transactionHash });
  }

  /** Settles a pending step by its effects, for when no receipt comes. */
  async checkEffects(anchor: Anchor, report: StepReport): Promise<void> {
    const { step, hash, status } = report;
    const { account } = this.list;
    if (hash && status === 'proposed') {
      const execution = executionOf(await logsSince(anchor, report, executionsOf(account)), hash);
      if (execution) {
        const problem = hasInnerFailure([execution], account) ? INNER_FAILURE : undefined;
        return settle(report, problem, placed(execution));
      }
    }
    let isUndone;
    if (step.proof) {
      const [proof] = await logsSince(anchor, report, step.proof);
      if (proof) return settle(report, undefined, placed(proof));
    } else {
      const states = await this.readUntilLive(anchor, step.rights);
      if (states.every((it) => it === 'ended')) {
        return settle(report, undefined, status === 'proposed' ? { hash: undefined } : {});
      }
      isUndone = states.includes('live');
    }
    if (status === 'sent' && (isUndone ?? true) && (await this.#isNonceUsed(anchor, report))) {
      await this.#checkReceipt(report);
      if (pendingOf(report))
        settle(report, `The transaction ${hash} was cancelled or replaced.`, {});
    }
  }

  /** Looks at every pending step and every right once more. */
  async readAll(): Promise<void> {
    const pending = () => this.reports.filter(pendingOf);
    await this.checkReceipts(pending());
    const anchor = await this.look();
    for (const report of pending()) await this.checkEffects(anchor, report);
    await this.read(anchor, [...new Set(this.reports.flatMap((it) => it.step.rights))]);
  }

  summary(stopped: Stop | undefined): Revocation {
    return summarise(this.reports, (right) => this.stateOf(right), stopped);
  }

  async #holding(anchor: Anchor, rights: [Right, ...Right[]]): Promise<(boolean | undefined)[]> {
    const [system, place] = [systemOf(rights[0]), this.placeOf(anchor, rights[0])];
    const ids = await system.holding?.(rights, place).catch(() => undefined);
    if (ids) return rights.map((right) => ids.has(right.id));
    return mapLimited(rights, anchor.reader.patience.concurrency, (right) =>
      system.holds(right, place).catch(() => undefined),
    );
  }

  async #isNonceUsed(anchor: Anchor, report: StepReport): Promise<boolean> {
    const sent = () => this.#askAbout<RpcTransaction>('eth_getTransactionByHash', report);
    const nonce = this.#nonces.get(report) ?? toQuantity((await sent())?.nonce);
    this.#nonces.set(report, nonce);
    if (nonce === undefined) return false;
    const address = this.list.account;
    return (await getTransactionCount(anchor.client(), { address }).catch(() => 0)) > nonce;
  }

  async #askAbout<T>(method: string, { hash }: StepReport): Promise<T | undefined> {
    if (!hash) return undefined;
    const asking = this.reader().request({ method, params: [hash] }, { attempts: 2 });
    return ((await asking.catch(() => undefined)) ?? undefined) as T | undefined;
  }
}

async function logsSince({ reader, head }: Anchor, { sentAfter = 0n }: StepReport, filter: Filter) {
  const range = { fromBlock: sentAfter + 1n, toBlock: head.number };
  const { logs } = await scanLogs(reader, filter, range, () => {});
  if (logs.length > 0) await confirmChain(reader, head.chainId);
  return logs;
}

function placed({ blockNumber, transactionHash }: Log): Partial<StepReport> {
  return { minedIn: blockNumber ?? undefined, hash: transactionHash ?? undefined };
}

function settle(report: StepReport, problem: string | undefined, facts: Partial<StepReport>) {
  Object.assign(report, facts, { status: problem ? 'failed' : 'done', problem });
}
