import { withTimeout, type Client } from 'viem';
import { NodeError } from '../errors/classes.ts';
import { explainLoss, faultOf, type Fault } from '../errors/faults.ts';
import { toWhole } from '../input/numbers.ts';
import { Turnstile } from '../util/turnstile.ts';
import { sleep, unlessAborted } from '../util/waiting.ts';
import { Pace } from './pace.ts';
import { checkReply } from './replies.ts';

/** The bounds within which a node is asked. */
export interface Patience {
  /** How often one request is tried. */
  attempts: number;
  /** Milliseconds before the first retry. Each wait doubles, up to 32 times this. */
  retryDelay: number;
  /** Milliseconds after which a request counts as failed. */
  timeout: number;
  /** How many requests are open at once. */
  concurrency: number;
  /** How many requests are made in all. */
  maxRequests: number;
  /** Milliseconds after which the node's latest block is too old to show that a right is absent. */
  maxBlockAge?: number;
  /** Milliseconds for which a revocation waits for one transaction. */
  maxPending?: number;
}

export const USUAL: Required<Patience> = {
  attempts: 10,
  retryDelay: 100,
  timeout: 30_000,
  concurrency: 8,
  maxRequests: 50_000,
  maxBlockAge: 30_000,
  maxPending: 180_000,
};
/** After this many requests in a row have used all their attempts, their series is given up. */
const MAX_LOST = 3;
/** Events get only this much of `maxRequests` or a share, so that what they suggest can be confirmed. */
const SHARE_OF_LOGS = 0.8;
/** These seldom pass by themselves, so they get two attempts. */
const LASTING: Fault[] = ['unsupported', 'not-a-node'];

export interface Request {
  method: string;
  params?: unknown;
}

/** The requests that one contract may cause. */
export interface Share {
  size: number;
  left: number;
}

export interface Handling {
  /** Picks the faults that the caller deals with. They are thrown as they came. */
  isFinal?: (fault: Fault, attempt: number) => boolean;
  /** Names the requests that are given up together. The default is the method. */
  series?: string;
  share?: Share;
  /** Fewer than `patience.attempts`, for a request that the caller can do without. */
  attempts?: number;
}

/** Reads from a node that may be slow, busy or down. All that it gives up on is a `NodeError`. */
export class Reader {
  /** Every request so far, retries included. */
  requests = 0;
  /** The searches of events that the node has answered. */
  logQueries = 0;
  readonly patience: Required<Patience>;
  readonly signal: AbortSignal | undefined;
  readonly #node: Client;
  readonly #turnstile: Turnstile;
  readonly #pace: Pace;
  readonly #lost = new Map<string, { times: number; error: NodeError }>();

  constructor(node: Client, patience: Partial<Patience> = {}, signal?: AbortSignal) {
    this.patience = { ...USUAL, ...patience };
    for (const [name, value] of Object.entries(this.patience)) {
      toWhole(value, `patience.${name}`, name === 'retryDelay' ? 0n : 1n);
    }
    this.#node = node;
    this.signal = signal;
    this.#turnstile = new Turnstile(this.patience.concurrency);
    this.#pace = new Pace(this.patience.retryDelay / 2, signal);
  }

  request(request: Request, handling: Handling = {}): Promise<unknown> {
    const { isFinal, series = request.method, share } = handling;
    const attempts = Math.min(handling.attempts ?? Infinity, this.patience.attempts);
    const ask = async () => {
      const reply = await this.#turnstile.run(() =>
        this.#pace.run(() => this.#once(request, series, share)),
      );
      this.#lost.delete(series);
      return reply;
    };
    return this.retry(ask, (error, attempt) => {
      if (error instanceof NodeError) throw error;
      const fault = faultOf(error);
      if (isFinal?.(fault, attempt)) throw error;
      if (attempt >= attempts || (attempt >= 2 && LASTING.includes(fault))) {
        throw this.#lose(request, series, error);
      }
    });
  }

  /** Runs `task` until it succeeds, or `onFailure` throws. */
  async retry<T>(task: () => Promise<T>, onFailure: (error: unknown, attempt: number) => void) {
    for (let attempt = 1; ; attempt++) {
      try {
        return await task();
      } catch (error) {
        onFailure(error, attempt);
      }
      await this.pause(attempt);
    }
  }

  /** The wait after a failed attempt. */
  pause(attempt: number): Promise<void> {
    // The jitter keeps requests that failed together from returning together.
    const factor = 2 ** Math.min(attempt - 1, 5) * (0.75 + Math.random() / 2);
    return sleep(this.patience.retryDelay * factor, this.signal);
  }

  /** Why no more requests of this series will be made, if none will. */
  reasonToStop(series: string, share?: Share): NodeError | undefined {
    if (this.signal?.aborted) return new NodeError('The reading was stopped.');
    const part = series.startsWith('eth_getLogs') ? SHARE_OF_LOGS : 1;
    if (this.requests >= this.patience.maxRequests * part) {
      return new NodeError('The search reached its limit on requests.');
    }
    if (share && share.size - share.left >= share.size * part) {
      return new NodeError(
        'It used up its share of the requests, as a contract full of spam does.',
      );
    }
    const lost = this.#lost.get(series);
    return lost && lost.times >= MAX_LOST ? lost.error : undefined;
  }

  async #once(request: Request, series: string, share: Share | undefined): Promise<unknown> {
    const stop = this.reasonToStop(series, share);
    if (stop) throw stop;
    this.requests++;
    if (share) share.left--;
    const asking = () => this.#node.request(request as never, { retryCount: 0 });
    const reply = await withTimeout(() => unlessAborted(asking(), this.signal), {
      timeout: this.patience.timeout,
      errorInstance: new Error('The request timed out.'),
    });
    if (request.method === 'eth_getLogs') this.logQueries++;
    return checkReply(request.method, reply);
  }

  #lose({ method }: Request, series: string, cause: unknown): NodeError {
    const error = new NodeError(explainLoss(cause, method), { cause });
    this.#lost.set(series, { times: (this.#lost.get(series)?.times ?? 0) + 1, error });
    return error;
  }
}
