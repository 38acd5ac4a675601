import {
  decodeFunctionResult,
  encodeFunctionData,
  multicall3Abi,
  type Address,
  type Hex,
} from 'viem';
import { NodeError } from '../errors/classes.ts';
import { chunks, groupBy } from '../util/collections.ts';
import { sleep } from '../util/waiting.ts';
import type { Share } from './reader.ts';

export interface View {
  to: Address;
  data: Hex;
}

/** How views reach the node, at one block. */
export interface Channel {
  /** Throws a `NodeError`, or else the contract's refusal. */
  alone(view: View, share: Share | undefined): Promise<unknown>;
  /** Runs `view` as if its address had this code. */
  asIf(view: View, code: Hex): Promise<unknown>;
}

interface Waiting extends View {
  share: Share | undefined;
  answer: (reply: Promise<unknown>) => void;
}

export const VIEWS_IN_A_BATCH = 300;
/** A contract's failed batch of this many is not halved again. */
const FEW = 8;

const MULTICALL3 = 'cA11bde05977b3631167028862bE2a173976CA11';
/** An address that no one has, for the code below. */
const RELAY: Address = '0x0000000000000000000000000000000000ca11ed';
/**
 * Passes its calldata to Multicall3 in a static call. It returns its gas before, its gas after or
 * zero on failure, and the reply.
 *
 * Multicall3 itself lets each callee write, so a stranger's contract could spend or give up its
 * right just before the view that would show it.
 */
const RELAY_CODE: Hex = `0x${[
  '5a600052', // mstore(0, gas())
  '366000604037', // calldatacopy(64, 0, calldatasize())
  `6000600036604073${MULTICALL3}5afa`, // staticcall(gas(), MULTICALL3, 64, calldatasize(), 0, 0)
  '5a02602052', // mstore(32, mul(gas(), that))
  '3d600060403e', // returndatacopy(64, 0, returndatasize())
  '3d6040016000f3', // return(0, add(64, returndatasize()))
].join('')}`;

/** Joins the views that are asked for together into one request, where the chain has Multicall3. */
export class Multicall {
  /** Unknown until it is first needed. */
  isWorking: boolean | undefined;
  readonly #channel: Channel;
  #queue: Waiting[] = [];
  #probe: Promise<boolean> | undefined;
  /** Those that have spoiled a batch, and so share none. */
  readonly #apart = new Set<Address>();
  /** Settles once a contract is known to run. In a batch, an expired program looks like a revert. */
  readonly #running = new Map<Address, Promise<unknown>>();

  constructor(channel: Channel) {
    this.#channel = channel;
  }

  works(): Promise<boolean> {
    return (this.#probe ??= this.#send([]).then(
      (results) => (this.isWorking = results !== undefined),
      () => (this.isWorking = false),
    ));
  }

  read(view: View, share: Share | undefined): Promise<unknown> {
    if (this.isWorking === false) return this.#channel.alone(view, share);
    return new Promise((answer) => {
      if (this.#queue.push({ ...view, share, answer }) === 1) void this.#flush();
    });
  }

  async #flush() {
    await sleep(0);
    const views = this.#queue;
    this.#queue = [];
    if (views.length === 1 || !(await this.works())) return this.#eachAlone(views);
    const byContract = [...groupBy(views, (it) => it.to).values()].flat();
    for (const group of groupBy(byContract, ({ to }) => this.#apart.has(to) && to).values()) {
      for (const batch of chunks(group, VIEWS_IN_A_BATCH)) void this.#run(batch);
    }
  }

  async #run(batch: Waiting[]): Promise<void> {
    if (batch.length === 1) return this.#eachAlone(batch);
    for (const { share } of batch) if (share) share.left -= 1 / batch.length;
    let results;
    try {
      results = await this.#send(batch);
    } catch (error) {
      // Then each contract's own bounds on retries apply.
      if (error instanceof NodeError) return this.#eachAlone(batch);
    }
    if (!results) return this.#split(batch);
    const answered = results.map((result, index) => ({ ...result, view: batch[index] as Waiting }));
    for (const { view, success, returnData } of answered) {
      if (success || returnData !== '0x') this.#running.set(view.to, Promise.resolve());
    }
    for (const { view, success, returnData } of answered) {
      view.answer(success ? Promise.resolve(returnData) : this.#refuse(view, returnData));
    }
  }

  /** Halves the contracts until the one at fault stands alone, and then halves its views. */
  #split(batch: Waiting[]) {
    const contracts = [...groupBy(batch, (it) => it.to).values()];
    const isOne = contracts.length === 1;
    if (isOne) for (const { to } of batch) this.#apart.add(to);
    if (isOne && batch.length <= FEW) return this.#eachAlone(batch);
    const parts = isOne ? batch.map((it) => [it]) : contracts;
    for (const half of chunks(parts, Math.ceil(parts.length / 2))) void this.#run(half.flat());
  }

  #eachAlone(views: Waiting[]) {
    for (const { to, data, share, answer } of views) {
      answer(this.#channel.alone({ to, data }, share));
    }
  }

  async #refuse({ to, data, share }: Waiting, reason: Hex): Promise<never> {
    if (!this.#running.has(to)) {
      const running = this.#channel.alone({ to, data }, share).catch((error: unknown) => {
        if (!(error instanceof NodeError)) return;
        this.#running.delete(to);
        throw error;
      });
      this.#running.set(to, running);
    }
    await this.#running.get(to);
    throw Object.assign(new Error('execution reverted'), { code: 3, data: reason });
  }

  /** `undefined` if there is no Multicall3, or if any answer may be for want of gas. */
  async #send(batch: View[]) {
    const call = { abi: multicall3Abi, functionName: 'aggregate3' } as const;
    const calls = batch.map(({ to, data }) => ({ target: to, allowFailure: true, callData: data }));
    const data = encodeFunctionData({ ...call, args: [calls] });
    const reply = (await this.#channel.asIf({ to: RELAY, data }, RELAY_CODE)) as Hex;
    const [before, after, rest] = [reply.slice(2, 66), reply.slice(66, 130), reply.slice(130)];
    // A call that runs out of gas leaves a 64th of it. Even a success is then in doubt, since a
    // provider says no when it cannot afford to ask another.
    if (!rest || BigInt(`0x${after}`) * 4n < BigInt(`0x${before}`)) return undefined;
    const results = decodeFunctionResult({ ...call, data: `0x${rest}` });
    return results.length === batch.length ? results : undefined;
  }
}
