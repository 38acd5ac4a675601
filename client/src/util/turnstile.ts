/** Runs at most `limit` tasks at once, in the order in which they came, but those that can wait last. */
export class Turnstile {
  #free: number;
  readonly #first: (() => void)[] = [];
  readonly #last: (() => void)[] = [];

  constructor(limit: number) {
    this.#free = limit;
  }

  async run<T>(task: () => Promise<T>, canWait = false): Promise<T> {
    if (this.#free > 0) this.#free--;
    else await new Promise<void>((enter) => (canWait ? this.#last : this.#first).push(enter));
    try {
      return await task();
    } finally {
      const next = this.#first.shift() ?? this.#last.shift();
      if (next) next();
      else this.#free++;
    }
  }
}
