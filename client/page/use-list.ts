import { useEffect, useState } from 'preact/hooks';
import { createClient, custom, http, type Transport } from 'viem';
import { listRights, type Progress, type RightsList } from '../src/index.ts';
import type { Query } from './query.ts';
import { memoryKey, recall, remember } from './remembered.ts';
import type { Connection } from './use-wallet.ts';

export type Listing =
  | { state: 'idle' | 'no-node' }
  | { state: 'loading'; progress?: Progress; isSilent?: boolean; found?: Found }
  | { state: 'failed'; error: unknown }
  | { state: 'ready'; list: RightsList; forget: () => void };

/** The rights so far. */
interface Found {
  list: RightsList;
  /** Ends the search, and keeps the list. */
  stop: () => void;
}

/** A person is waiting, so a dead node is given up sooner than by default. */
const PATIENCE = { attempts: 7 };
/** Enough for all of Arbitrum One on its public node, and a minute of a free plan. */
const LOG_QUERIES = 1200;
/** Milliseconds without an answer, after which the page says so. */
const SILENCE = 3000;

/** Lists again whenever `query` is another object, or the wallet that serves as its node changes. */
export function useList(query: Query | undefined, connection: Connection | undefined): Listing {
  const { provider, chainId } = (query?.rpc ? undefined : connection) ?? {};
  const [latest, setLatest] = useState<{ query: Query; chainId?: number; listing: Listing }>();

  useEffect(() => {
    const stop = new AbortController();
    // The search has a timeout of its own, which viem's shorter one would cut short.
    const transport = query?.rpc
      ? http(query.rpc, { timeout: 0, fetchOptions: { signal: stop.signal } })
      : provider && custom(provider);
    if (!query || !transport) return undefined;
    const show = (listing: Listing) =>
      stop.signal.aborted || setLatest({ query, chainId, listing });

    let loading: Extract<Listing, { state: 'loading' }> = { state: 'loading' };
    const update = (news: Partial<typeof loading>) => show((loading = { ...loading, ...news }));
    let silence: number | undefined;
    const onLife = () => {
      clearTimeout(silence);
      silence = window.setTimeout(() => update({ isSilent: true }), SILENCE);
      update({ isSilent: false });
    };
    const finish = (listing: Listing) => {
      show(listing);
      stop.abort();
    };
    const key = memoryKey(query, chainId);
    const settle = (list: RightsList) =>
      finish({ state: 'ready', list, forget: () => remember(key, undefined) });
    const keep = (list: RightsList) => list.memory && remember(key, list.memory);
    onLife();
    listRights(createClient({ transport: watched(transport, onLife) }), {
      ...query,
      patience: PATIENCE,
      signal: stop.signal,
      onProgress: (progress) => update({ progress }),
      maxLogQueries: LOG_QUERIES,
      memory: recall(key),
      onList: (list) => (keep(list), update({ found: { list, stop: () => settle(list) } })),
    }).then(
      (list) => (keep(list), settle(list)),
      (error: unknown) => finish({ state: 'failed', error }),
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

function watched(transport: Transport, onAnswer: () => void): Transport {
  const node = transport({ retryCount: 0 });
  async function request(it: never): Promise<unknown> {
    const reply: unknown = await node.request(it);
    onAnswer();
    return reply;
  }
  return custom({ request }, { retryCount: 0 });
}
