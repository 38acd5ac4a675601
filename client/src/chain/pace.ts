import { faultOf } from '../errors/faults.ts';
import { sleep } from '../util/waiting.ts';

/** Each answer shortens the spacing by this factor, so that it settles just above the node's limit. */
const EASING = 0.98;
const MAX_DOUBLINGS = 4;

/** Spaces requests out once a node has limited their rate, or retries would use up its allowance. */
export class Pace {
  /** In milliseconds. */
  #spacing = 0;
  #nextTurn = 0;
  #slowings = 0;

  constructor(
    readonly firstSpacing: number,
    readonly signal: AbortSignal | undefined,
  ) {}

  async run<T>(request: () => Promise<T>): Promise<T> {
    const slowings = this.#slowings;
    const wait = this.#nextTurn - performance.now();
    this.#nextTurn = performance.now() + Math.max(wait, 0) + this.#spacing;
    if (wait >= 1) await sleep(wait, this.signal);
    try {
      const reply = await request();
      this.#spacing *= EASING;
      return reply;
    } catch (error) {
      // Requests that were refused together count once.
      if (slowings === this.#slowings && faultOf(error) === 'rate-limited') {
        this.#slowings++;
        const doubled = Math.max(this.#spacing * 2, this.firstSpacing);
        this.#spacing = Math.min(doubled, this.firstSpacing * 2 ** MAX_DOUBLINGS);
      }
      throw error;
    }
  }
}
