import { createClient, custom, numberToHex, stringify, zeroAddress, type Client } from 'viem';
import { NodeError } from '../errors/classes.ts';
import { EXPIRED, faultOf, type Fault } from '../errors/faults.ts';
import { formatAge } from '../text/format.ts';
import { sleep } from '../util/waiting.ts';
import { readHead, type Expectation, type Head } from './head.ts';
import { Multicall, type View } from './multicall.ts';
import type { Reader, Request, Share } from './reader.ts';
import { toQuantity } from './replies.ts';

/** Creation code that returns the `TIMESTAMP` which the node gives a call. */
const CLOCK = '0x4260005260206000f3';
/** The methods that are tied to the block, and the place of their parameter that names it. */
const BLOCK_PARAMETER: Record<string, number> = {
  eth_call: 1,
  eth_getCode: 1,
  eth_getStorageAt: 2,
  eth_getTransactionCount: 1,
};
/** How often one view may move the anchor on. */
const MAX_MOVES = 2;
/** A smaller batch would not cure these. */
const NOT_ABOUT_THE_BATCH: Fault[] = ['rate-limited', 'no-block'];

/**
 * A recent block of the right chain, at which views are read.
 *
 * Each view names the block by its hash. A node that is behind, or on another chain, then has to
 * fail, where at "latest" it would answer that there is no such right.
 */
export class Anchor {
  /** The chain's time. */
  now: bigint;
  /** Why the block may not be recent, as a sentence. Then it cannot show that a right is absent. */
  doubt: string | undefined;
  /** Later than `head`, once the node has dropped that block's state. */
  #pin: Head;
  #moving: Promise<void> | undefined;
  #knowsHashes = true;
  readonly multicall = new Multicall({
    alone: (view, share) => this.#readTwice({ method: 'eth_call', params: [view] }, share),
    asIf: (view, code) =>
      this.#readPinned({ method: 'eth_call', params: [view] }, undefined, { [view.to]: { code } }),
  });

  private constructor(
    readonly reader: Reader,
    readonly head: Head,
  ) {
    this.#pin = head;
    this.now = BigInt(head.block.timestamp);
  }

  static async drop(reader: Reader, expected: Expectation): Promise<Anchor> {
    const anchor = new Anchor(reader, await readHead(reader, expected));
    const [isSyncing, isOld] = await Promise.all([anchor.#isSyncing(), anchor.#isOld()]);
    if (isSyncing) {
      anchor.doubt = 'The node is still catching up with the chain. Wait, or use another node.';
    } else if (isOld) {
      const age = formatAge(Date.now() / 1000 - Number(anchor.now));
      await anchor.#catchUpWithTime();
      anchor.doubt = `The node's latest block is ${age} old, so the node may be behind. Use another node, unless the chain is quiet or this device's clock is wrong.`;
    }
    return anchor;
  }

  /** Whether the node takes a block's hash in place of its number. */
  get knowsHashes(): boolean {
    return this.#knowsHashes;
  }

  /**
   * For viem's actions. It asks each view once, and follows no off-chain look-up, whose URL a
   * stranger would choose.
   */
  client(share?: Share): Client {
    const answers = new Map<string, Promise<unknown>>();
    const request = ({ method, params }: Request) => {
      if (!(method in BLOCK_PARAMETER)) return this.#read({ method, params }, share);
      const key = stringify([method, params]);
      const answer =
        answers.get(key) ??
        this.#read({ method, params }, share).catch((error: unknown) => {
          if (error instanceof NodeError) answers.delete(key);
          throw error;
        });
      answers.set(key, answer);
      return answer;
    };
    return createClient({ transport: custom({ request }, { retryCount: 0 }), ccipRead: false });
  }

  async #read(request: Request, share: Share | undefined): Promise<unknown> {
    if (!(request.method in BLOCK_PARAMETER)) {
      const attempts = request.method === 'eth_estimateGas' ? 3 : undefined;
      return this.reader.request(request, { share, attempts });
    }
    const [subject] = request.params as [Partial<View>];
    const { to, data, ...more } = request.method === 'eth_call' ? subject : {};
    // A batch has its own sender, gas and value.
    return to && data && Object.values(more).every((it) => it === undefined)
      ? this.multicall.read({ to, data }, share)
      : this.#readTwice(request, share);
  }

  /** A contract's silence is taken to mean that it lacks the view, so it must be heard twice. */
  async #readTwice(request: Request, share: Share | undefined): Promise<unknown> {
    const first = await this.#readPinned(request, share).catch((error: unknown) => {
      if (error instanceof NodeError) throw error;
      return '0x';
    });
    return first === '0x' ? this.#readPinned(request, share) : first;
  }

  /** Throws a `NodeError`, or else the contract's refusal. A batch has `overrides` of the state. */
  async #readPinned(
    request: Request,
    share: Share | undefined,
    overrides?: object,
  ): Promise<unknown> {
    const [subject] = request.params as [string | { to?: string }];
    // Each contract has its own, or three bad ones would end the views of all.
    const series = `view ${typeof subject === 'string' ? subject : subject.to}`;
    for (let moves = 0; ; moves++) {
      const pin = this.#pin;
      const isFinal = (fault: Fault, attempt: number) =>
        fault === 'reverted' ||
        fault === 'expired' ||
        (overrides !== undefined && attempt >= 2 && !NOT_ABOUT_THE_BATCH.includes(fault)) ||
        (fault === 'no-block' && attempt >= 3 && moves < MAX_MOVES);
      try {
        return await this.reader.request(this.#pinned(request, overrides), {
          isFinal,
          series,
          share,
        });
      } catch (cause) {
        const fault = cause instanceof NodeError ? undefined : faultOf(cause);
        if (fault === 'expired') throw new NodeError(EXPIRED, { cause });
        if (fault !== 'no-block') throw cause;
        await this.#moveOn(pin);
      }
    }
  }

  #pinned({ method, params }: Request, overrides?: object): Request {
    const { block, number } = this.#pin;
    const name = this.#knowsHashes ? { blockHash: block.hash } : numberToHex(number);
    const before = (params as unknown[]).slice(0, BLOCK_PARAMETER[method]);
    return { method, params: [...before, name, ...(overrides ? [overrides] : [])] };
  }

  /** Most nodes keep the state of only their last blocks, and a long search outlasts that. */
  async #moveOn(from: Head): Promise<void> {
    if (this.#pin !== from) return;
    this.#moving ??= readHead(this.reader, { chainId: from.chainId, floor: from.number })
      .then(
        (head) => void (this.#pin = head),
        (cause: Error) => Promise.reject(new NodeError(cause.message, { cause })),
      )
      .finally(() => (this.#moving = undefined));
    await this.#moving;
  }

  async #isSyncing(): Promise<boolean> {
    const request = { method: 'eth_syncing' };
    return Boolean(await this.reader.request(request, { attempts: 2 }).catch(() => false));
  }

  async #isOld(): Promise<boolean> {
    const asked = Date.now();
    await this.#readClock();
    const before = this.now;
    if (asked - Number(before + 1n) * 1000 <= this.reader.patience.maxBlockAge) return false;
    // A development node makes blocks on demand, by a running clock that may be set to any time.
    await sleep(1100, this.reader.signal);
    await this.#readClock();
    return this.now === before;
  }

  /** A quiet chain's next block has the present time. That counts as far as two clocks agree on it. */
  async #catchUpWithTime(): Promise<void> {
    const request = { method: 'eth_call', params: [{ data: CLOCK }, 'pending'] };
    const reply = await this.reader.request(request, { attempts: 2 }).catch(() => undefined);
    const time = BigInt(Math.min(Number(toQuantity(reply) ?? 0), Math.floor(Date.now() / 1000)));
    if (time > this.now) this.now = time;
  }

  /** It also learns whether the node takes a block's hash (EIP-1898). If not, the number serves. */
  async #readClock(): Promise<void> {
    const call = (to: object) =>
      this.reader.request(this.#pinned({ method: 'eth_call', params: [to] }), { attempts: 3 });
    try {
      const time = toQuantity(await call({ data: CLOCK })) ?? 0n;
      if (time > this.now) this.now = time;
    } catch {
      await call({ to: zeroAddress, data: '0x' }).catch((error: unknown) => {
        if (!['no-block', 'rate-limited'].includes(faultOf(error))) this.#knowsHashes = false;
      });
    }
  }
}
