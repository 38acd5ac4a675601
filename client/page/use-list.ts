import { useEffect, useState } from 'preact/hooks';
import { createClient, custom, http } from 'viem';
import { listRights, type Progress, type RightsList } from '../src/index.ts';
import type { Query } from './query.ts';
import type { Connection } from './use-wallet.ts';

export type Listing =
  | { state: 'idle' | 'no-node' }
  | { state: 'loading'; progress?: Progress }
  | { state: 'failed'; error: unknown }
  | { state: 'ready'; list: RightsList };

/** A person is waiting, so a dead node is given up sooner than by default. */
const PATIENCE = { attempts: 7 };

/** Lists again whenever `query` is another object, or the wallet that serves as its node changes. */
export function useList(query: Query | undefined, connection: Connection | undefined): Listing {
  const { provider, chainId } = (query?.rpc ? undefined : connection) ?? {};
  const [latest, setLatest] = useState<{ query: Query; chainId?: number; listing: Listing }>();

  useEffect(() => {
    const transport = query?.rpc ? http(query.rpc) : provider && custom(provider);
    if (!query || !transport) return undefined;
    const stop = new AbortController();
    const show = (listing: Listing) =>
      stop.signal.aborted || setLatest({ query, chainId, listing });
    show({ state: 'loading' });
    listRights(createClient({ transport }), {
      ...query,
      patience: PATIENCE,
      signal: stop.signal,
      onProgress: (progress) => show({ state: 'loading', progress }),
    }).then(
      (list) => show({ state: 'ready', list }),
      (error: unknown) => show({ state: 'failed', error }),
    );
    return () => stop.abort();
  }, [query, provider, chainId]);

  if (!query) return { state: 'idle' };
  if (!query.rpc && !provider) return { state: 'no-node' };
  // Never an answer to an earlier question, even for one frame.
  return latest?.query === query && latest.chainId === chainId
    ? latest.listing
    : { state: 'loading' };
}
