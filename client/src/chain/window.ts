import { ownWords } from '../errors/causes.ts';
import { faultOf } from '../errors/faults.ts';

const FIRST_RUN = 4;
const FEW_EVENTS = 25;
/** How fast a window grows while the node has refused none. */
const LEAP = 16n;
const STATED_CAP =
  /only ([\d,]+) are allowed for|up to a ([\d,]+) block|range is limited to ([\d,]+)/i;
const LISTS_REFUSED = /one value per position/i;

/** How many blocks one filter asks for at once. */
export class Window {
  /** The replies that were crowded, or nearly so. */
  crowds = 0;
  /** The node would give more blocks to a filter that has no list. */
  refusesLists = false;
  #cap: bigint | undefined;
  #wasRefused = false;
  #wasCrowded = false;
  #run = 0;
  #runToWiden = FIRST_RUN;
  #isGuess = false;

  constructor(public width: bigint) {}

  /** Widening is a guess, so each wrong guess doubles the run of successes before the next. */
  succeeded(width: bigint, events: number) {
    if (!this.#wasRefused) {
      if (width === this.width) this.width *= LEAP;
      return;
    }
    // A crowd that narrowed the window is behind it once the replies are short again.
    if (this.#isGuess || (this.#wasCrowded && events < FEW_EVENTS)) this.#runToWiden = 1;
    this.#isGuess = ++this.#run >= this.#runToWiden;
    if (this.#isGuess) {
      this.width = this.#cap && this.#cap < this.width * 2n ? this.#cap : this.width * 2n;
      this.#run = 0;
    }
  }

  refused(width: bigint, error: unknown) {
    if (this.#isGuess) this.#runToWiden = Math.max(FIRST_RUN, this.#runToWiden * 2);
    [this.#wasRefused, this.#isGuess, this.#run] = [true, false, 0];
    this.#wasCrowded = faultOf(error) === 'crowded';
    const words = ownWords(error);
    this.refusesLists ||= LISTS_REFUSED.test(words);
    const stated = BigInt(STATED_CAP.exec(words)?.[0].replace(/\D/g, '') ?? 0);
    const isCap = stated > 0n && stated < width;
    if (isCap) this.#cap = stated;
    this.width = isCap ? stated : (width + 1n) / 2n;
  }
}
