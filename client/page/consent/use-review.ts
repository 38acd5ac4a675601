import { useEffect, useState } from 'preact/hooks';
import { createClient, custom } from 'viem';
import type { CheckedRequest } from '../../src/consent/request.ts';
import { reviewRequest, type Review } from '../../src/consent/review.ts';
import type { Connection } from '../use-wallet.ts';

/** `readAt` is by `performance.now()`. */
export type Reading = { review: Review; readAt: number } | { error: unknown };

/** A person is waiting, so a dead node is given up sooner than by default. */
export const PATIENCE = { attempts: 5 };

/** Reads the request's contract through the wallet. A node that the link named could lie about it. */
export function useReview(request: CheckedRequest, connection: Connection | undefined) {
  const [round, setRound] = useState(0);
  const [latest, setLatest] = useState<{ of: Connection; round: number; reading: Reading }>();

  useEffect(() => {
    if (!connection) return undefined;
    const stop = new AbortController();
    const { signal } = stop;
    const show = (reading: Reading) =>
      signal.aborted || setLatest({ of: connection, round, reading });
    const client = createClient({ transport: custom(connection.provider) });
    reviewRequest(client, request, connection.account, { patience: PATIENCE, signal }).then(
      (review) => show({ review, readAt: performance.now() }),
      (error: unknown) => show({ error }),
    );
    return () => stop.abort();
  }, [request, connection, round]);

  const isCurrent = latest?.of === connection && latest?.round === round;
  return {
    reading: isCurrent ? latest.reading : undefined,
    readAgain: () => setRound((it) => it + 1),
  };
}
