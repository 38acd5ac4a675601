import { useEffect, useRef, useState } from 'preact/hooks';
import { createClient, custom, type EIP1193Provider } from 'viem';
import type { Request } from '../../src/chain/reader.ts';
import { sendRequested, signRequested, type SignedGrant } from '../../src/consent/answer.ts';
import { isExactly } from '../../src/consent/lower.ts';
import { readPresentGrant } from '../../src/consent/outcome.ts';
import type { CheckedRequest } from '../../src/consent/request.ts';
import type { Review } from '../../src/consent/review.ts';
import { obstacleOf } from '../../src/errors/wallets.ts';
import { explainError, RefusedError, type Grant } from '../../src/index.ts';
import { sleep } from '../../src/util/waiting.ts';
import { PATIENCE } from './use-review.ts';

export type Way = 'send' | 'sign';

/** What the holder agreed to, which no later change of the wallet alters. */
export interface Choice {
  terms: CheckedRequest;
  review: Review;
  /** When `review` was read, by `performance.now()`. */
  readAt: number;
  provider: EIP1193Provider;
}

export type Answer =
  | { name: 'open'; problem?: string }
  | { name: 'waiting' }
  | { name: 'declined' }
  | { name: 'unconfirmed'; choice: Choice; problem?: string }
  | { name: 'granted'; choice: Choice; grant: Grant }
  | { name: 'signed'; choice: Choice; signed: SignedGrant };

/** Seconds. Whoever holds a signature chooses when the grant starts, so it is good only briefly. */
const SIGNATURE_LIFE = 1800n;
/** Milliseconds between readings, until the chain shows the grant. */
const RECHECK = 2000;
const STOPPED = 'You stopped waiting. If you confirm the request in the wallet, it is still sent.';

/** Sends or signs a grant. It calls one given only once the chain shows it. */
export function useAnswer(onStale: () => void) {
  const [answer, setAnswer] = useState<Answer>({ name: 'open' });
  const stopRef = useRef<() => void>(undefined);

  useEffect(() => {
    if (answer.name !== 'unconfirmed') return undefined;
    const stop = new AbortController();
    const { choice } = answer;
    void appearance(choice, stop.signal).then(
      (grant) => grant && !stop.signal.aborted && setAnswer({ name: 'granted', choice, grant }),
    );
    return () => stop.abort();
  }, [answer]);

  async function give(choice: Choice, way: Way) {
    const { terms, review, readAt, provider } = choice;
    const run = { isStopped: false, maySend: false };
    const finish = (next: Answer) => run.isStopped || setAnswer(next);
    const request = async (it: Request): Promise<unknown> => {
      if (run.isStopped) throw new Error('The request was stopped.');
      if (it.method.endsWith('_sendTransaction')) run.maySend = true;
      return provider.request(it as never);
    };
    stopRef.current = () => {
      finish(run.maySend ? { name: 'unconfirmed', choice, problem: STOPPED } : { name: 'open' });
      run.isStopped = true;
    };
    const transport = custom({ request }, { retryCount: 0 });
    const client = createClient({ account: review.account, transport, pollingInterval: 1000 });
    setAnswer({ name: 'waiting' });
    try {
      if (way === 'sign') {
        const now = review.now + BigInt(Math.floor((performance.now() - readAt) / 1000));
        const signed = await signRequested(client, terms, now + SIGNATURE_LIFE);
        finish({ name: 'signed', choice, signed });
      } else {
        await sendRequested(client, terms, review.existing);
        finish({ name: 'unconfirmed', choice });
      }
    } catch (error) {
      const problem = explainError(error);
      const isRefused = error instanceof RefusedError;
      const obstacle = obstacleOf(error);
      // A wallet that is gone, or elsewhere, may have sent it first.
      const isUnsent = !run.maySend || isRefused || obstacle === 'declined' || obstacle === 'funds';
      finish(isUnsent ? { name: 'open', problem } : { name: 'unconfirmed', choice, problem });
      if (isRefused) onStale();
    }
  }

  return {
    answer,
    give,
    decline: () => setAnswer({ name: 'declined' }),
    stop: () => stopRef.current?.(),
  };
}

/** Reads the chain until it shows this very grant, or the signal stops it. */
async function appearance({ terms, review, provider }: Choice, signal: AbortSignal) {
  const client = createClient({ transport: custom(provider) });
  const options = { patience: PATIENCE, signal };
  while (!signal.aborted) {
    const reading = readPresentGrant(client, terms, review.account, options);
    const grant = (await reading.catch(() => undefined))?.grant;
    if (grant && isExactly(grant, terms)) return grant;
    await sleep(RECHECK, signal);
  }
  return undefined;
}
