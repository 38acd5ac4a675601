import { createClient, custom, withTimeout, type Client } from 'viem';
import { ownWords } from '../errors/causes.ts';
import { NodeError } from '../errors/classes.ts';
import { toWhole } from '../input/numbers.ts';
import { plainText } from '../text/plain.ts';
import { faultOf, type Fault } from './faults.ts';

/** The bounds within which a node is asked. */
export interface Patience {
  /** How often one request is tried. */
  attempts: number;
  /** Milliseconds before the first retry. Each wait doubles, up to 32 times this. */
  retryDelay: number;
  /** Milliseconds after which a request counts as failed. */
  timeout: number;
  /** How many views are read at once. */
  concurrency: number;
  /** How many requests are made in all. */
  maxRequests: number;
}

const USUAL: Patience = {
  attempts: 10,
  retryDelay: 100,
  timeout: 30_000,
  concurrency: 8,
  maxRequests: 50_000,
};
/** After this many requests in a row have used all their attempts, their series is given up. */
const MAX_LOST = 3;
/** Events get only this much of `maxRequests`, so that what they suggest can still be confirmed. */
const SHARE_OF_LOGS = 0.8;

export interface Request {
  method: string;
  params?: unknown;
}

interface Handling {
  /** Picks the faults that the caller deals with. They are thrown as they came. */
  isFinal?: (fault: Fault, attempt: number) => boolean;
  /** Names the requests that are given up together. The default is the method. */
  series?: string;
}

/** Reads from a node that may be slow, busy or down. All that it gives up on is a `NodeError`. */
export class Reader {
  /** Every request so far, retries included. */
  requests = 0;
  readonly patience: Patience;
  /** For viem's actions. It follows no off-chain look-up, whose URL a stranger would choose. */
  readonly client: Client;
  readonly #node: Client;
  readonly #signal: AbortSignal | undefined;
  readonly #lost = new Map<string, { times: number; error: NodeError }>();

  constructor(node: Client, patience: Partial<Patience> = {}, signal?: AbortSignal) {
    this.patience = { ...USUAL, ...patience };
    for (const [name, value] of Object.entries(this.patience)) {
      toWhole(value, `patience.${name}`, name === 'retryDelay' ? 0n : 1n);
    }
    this.#node = node;
    this.#signal = signal;
    const transport = custom({ request: (it: Request) => this.request(it) }, { retryCount: 0 });
    this.client = createClient({ transport, ccipRead: false });
  }

  async request(
    request: Request,
    { isFinal = (fault) => fault === 'reverted', series = request.method }: Handling = {},
  ): Promise<unknown> {
    const { attempts, retryDelay } = this.patience;
    for (let attempt = 1; ; attempt++) {
      const stop = this.reasonToStop(series);
      if (stop) throw stop;
      try {
        const reply = await this.#once(request);
        this.#lost.delete(series);
        return reply;
      } catch (error) {
        if (isFinal(faultOf(error), attempt)) throw error;
        if (attempt >= attempts) throw this.#lose(series, error);
      }
      // The jitter keeps requests that failed together from returning together.
      const delay = retryDelay * 2 ** Math.min(attempt - 1, 5) * (0.75 + Math.random() / 2);
      await new Promise((resolve) => setTimeout(resolve, delay));
    }
  }

  /** Why no more requests of this series will be made, if none will. */
  reasonToStop(series: string): NodeError | undefined {
    if (this.#signal?.aborted) return new NodeError('The search was stopped.');
    const share = series.startsWith('eth_getLogs') ? SHARE_OF_LOGS : 1;
    if (this.requests >= this.patience.maxRequests * share) {
      return new NodeError('The search reached its limit on requests.');
    }
    const lost = this.#lost.get(series);
    return lost && lost.times >= MAX_LOST ? lost.error : undefined;
  }

  #once(request: Request): Promise<unknown> {
    this.requests++;
    return withTimeout(() => this.#node.request(request as never, { retryCount: 0 }), {
      timeout: this.patience.timeout,
      errorInstance: new Error('The request timed out.'),
    });
  }

  #lose(series: string, cause: unknown): NodeError {
    const words = plainText(ownWords(cause), 120).replace(/\.$/, '');
    const error = new NodeError(`The node kept failing: "${words}".`, { cause });
    this.#lost.set(series, { times: (this.#lost.get(series)?.times ?? 0) + 1, error });
    return error;
  }
}
