import { useEffect, useState } from 'preact/hooks';
import { createClient, custom } from 'viem';
import { batchingOf, type Batching } from '../src/chain/batch.ts';
import type { Connection } from './use-wallet.ts';

/** Whether the wallet takes several calls with one confirmation, once it has said so. */
export function useBatching(connection: Connection | undefined): Batching | undefined {
  const [answer, setAnswer] = useState<{ connection: Connection; batching?: Batching }>();
  useEffect(() => {
    if (!connection) return undefined;
    const stop = new AbortController();
    const client = createClient({
      account: connection.account,
      transport: custom(connection.provider),
    });
    void batchingOf(client, connection.chainId, {}, stop.signal).then(
      (batching) => stop.signal.aborted || setAnswer({ connection, batching }),
    );
    return () => stop.abort();
  }, [connection]);
  return answer?.connection === connection ? answer?.batching : undefined;
}
