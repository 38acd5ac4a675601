/** Every error that this package raises itself. Its message is a sentence for a person. */
export class StylusAuthError extends Error {
  override name = 'StylusAuthError';
}

/** An argument is wrong, and nothing was sent. */
export class InputError extends StylusAuthError {
  override name = 'InputError';
}

/** The client is connected to another chain than the one that was meant. */
export class WrongChainError extends StylusAuthError {
  override name = 'WrongChainError';

  constructor(
    readonly expected: number,
    readonly actual: number,
  ) {
    super(`The connection is to chain ${actual}, and not to chain ${expected}.`);
  }
}

/** The node gave no answer within the bounds on retries. */
export class NodeError extends StylusAuthError {
  override name = 'NodeError';
}

/** A transaction was sent or proposed, and is not mined yet. It may still take effect. */
export class PendingError extends StylusAuthError {
  override name = 'PendingError';

  constructor(
    sentence: string,
    /** The transaction's, or a Safe's own for its proposal. */
    readonly hash: `0x${string}`,
  ) {
    super(sentence);
  }
}

/** The contract refused a call. `errorName` and `args` are there if the error is a known one. */
export class RefusedError extends StylusAuthError {
  override name = 'RefusedError';
  readonly errorName: string | undefined;
  readonly args: readonly unknown[];

  constructor(
    sentence: string,
    details: { errorName?: string; args?: readonly unknown[]; cause?: unknown } = {},
  ) {
    super(sentence, { cause: details.cause });
    this.errorName = details.errorName;
    this.args = details.args ?? [];
  }
}
