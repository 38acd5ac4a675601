import { useEffect, useRef, useState } from 'preact/hooks';
import { createClient, custom } from 'viem';
import {
  explainError,
  recheckRevocation,
  revokeRights,
  type Revocation,
  type Right,
  type RightsList,
  type Signatures,
} from '../src/index.ts';
import { pendingOf } from '../src/rights/revocation.ts';
import { sleep } from '../src/util/waiting.ts';
import type { Connection } from './use-wallet.ts';

export interface Selection {
  rights: Right[];
  signatures: Signatures[];
}

export type Stage =
  | { name: 'review'; problem?: string }
  | { name: 'sending'; status: string }
  | { name: 'done'; revocation: Revocation };

/** Milliseconds between readings, while an outcome is open. */
const RECHECK = 2000;

/** Runs a revocation through the wallet, and keeps reading the chain until its outcome is known. */
export function useRevocation(list: RightsList, connection: Connection | undefined) {
  const [stage, setStage] = useState<Stage>({ name: 'review' });
  const runRef = useRef<AbortController>(undefined);
  const provider = connection?.provider;

  useEffect(() => {
    if (stage.name !== 'done' || !provider || !isOpen(stage.revocation)) return undefined;
    const stop = new AbortController();
    const { signal } = stop;
    const client = createClient({ transport: custom(provider) });
    void sleep(RECHECK, signal)
      .then(() => recheckRevocation(client, { list, revocation: stage.revocation, signal }))
      // The wallet may come back, so what it last answered stays, and it is asked again.
      .catch(() => stage.revocation)
      .then((revocation) => signal.aborted || setStage({ name: 'done', revocation }));
    return () => stop.abort();
  }, [stage, provider, list]);

  async function start(selection: Selection, oneByOne: boolean) {
    if (!connection) {
      return setStage({ name: 'review', problem: 'The wallet is no longer connected.' });
    }
    if (connection.account !== list.account) {
      return setStage({ name: 'review', problem: `Choose ${list.account} in your wallet.` });
    }
    runRef.current = new AbortController();
    const { signal } = runRef.current;
    const report = (status: string) => signal.aborted || setStage({ name: 'sending', status });
    report('Checking the rights through your wallet…');
    try {
      const { account, provider } = connection;
      const client = createClient({ account, transport: custom(provider), pollingInterval: 1000 });
      const revocation = await revokeRights(client, {
        ...selection,
        list,
        signal,
        oneByOne,
        onProgress: ({ step, steps, together, hash, batchId }) => {
          const which = together
            ? `Calls ${step} to ${step + together - 1} of ${steps}, together`
            : `Transaction ${step} of ${steps}`;
          const isSent = hash ?? batchId;
          report(`${which}: ${isSent ? 'waiting for the chain…' : 'confirm it in your wallet.'}`);
        },
      });
      setStage({ name: 'done', revocation });
    } catch (error) {
      const problem = signal.aborted ? 'Stopped. Nothing was sent.' : explainError(error);
      setStage({ name: 'review', problem });
    }
  }

  function stop() {
    runRef.current?.abort();
    setStage({ name: 'sending', status: 'Stopping, and reading what has ended…' });
  }

  return { stage, start, stop, review: () => setStage({ name: 'review' }) };
}

function isOpen({ outcomes, steps = [] }: Revocation): boolean {
  return steps.some(pendingOf) || outcomes.some(({ state }) => state === 'unknown');
}
