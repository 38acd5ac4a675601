import { useEffect, useState } from 'preact/hooks';
import { faultOf } from '../../src/errors/faults.ts';
import { explainError, WrongChainError, type Progress, type RightsList } from '../../src/index.ts';
import { formatChain } from '../../src/text/chains.ts';
import { count } from '../../src/text/format.ts';
import type { Search } from '../use-search.ts';
import type { Wallet } from '../use-wallet.ts';
import { Notice } from './notice.tsx';
import { Remedies } from './remedies.tsx';
import { describeUnsearched } from './unsearched.tsx';
import { WalletProblem } from './wallet-bar.tsx';

const PHASES: Record<Progress['phase'], string> = {
  contracts: 'Now asking each contract what it is',
  events: 'Now searching the events, the newest first',
  views: 'Now confirming each right',
};

const BLOCKED =
  'The node is there, but does not let web pages read it (CORS). Allow this page in its settings, or use another node.';

interface LoadingProps {
  progress?: Progress;
  isSilent?: boolean;
  found?: { list: RightsList };
  onStop: () => void;
}

export function Loading({ progress, isSilent, found, onStop }: LoadingProps) {
  return (
    <Notice tone="plain" title="Reading the chain…">
      <p>{progress ? PHASES[progress.phase] : 'Reaching the node'}</p>
      <progress
        aria-label="Progress"
        value={progress?.total ? progress.done / progress.total : undefined}
      />
      {isSilent && (
        <p class="note" role="alert">
          The node is not answering. You can wait, or stop and give another node above.
        </p>
      )}
      {found && <p>{describeUnsearched(found.list)} More rights may follow.</p>}
      <div class="actions">
        <span class="quiet" aria-hidden="true">
          {progress && count(progress.requests, 'request')}
        </span>
        <button type="button" onClick={onStop}>
          Stop
        </button>
      </div>
    </Notice>
  );
}

export function NoNode() {
  return (
    <Notice tone="plain" title="Nothing has been read yet">
      <p>Connect a wallet, or give a node's URL above.</p>
    </Notice>
  );
}

export function Failure({
  error,
  search,
  wallet,
}: {
  error: unknown;
  search: Search;
  wallet: Wallet;
}) {
  const isBlocked = useIsBlocked(error, search.query?.rpc);
  if (error instanceof WrongChainError) {
    if (!search.query?.rpc) return <WalletOnWrongChain wallet={wallet} chainId={error.expected} />;
    return (
      <Notice tone="warning" title="Wrong network">
        <p>
          The node is on {formatChain(error.actual)}, and the search is for{' '}
          {formatChain(error.expected)}. Nothing was read. Change the node or the chain id above.
        </p>
      </Notice>
    );
  }
  return (
    <Notice tone="bad" title="The rights could not be read">
      <p>{isBlocked ? BLOCKED : explainError(error)}</p>
      <p>This says nothing about what the account has granted.</p>
      <Remedies onRetry={search.repeat} />
    </Notice>
  );
}

/** A browser words a closed port and a CORS refusal alike. Only the second lets a blind request by. */
function useIsBlocked(error: unknown, rpc: string | undefined): boolean {
  const [blocked, setBlocked] = useState<unknown>();
  useEffect(() => {
    if (!rpc || faultOf(error) !== 'unreachable') return;
    fetch(rpc, { method: 'POST', mode: 'no-cors', credentials: 'omit' }).then(
      () => setBlocked(error),
      () => undefined,
    );
  }, [error, rpc]);
  return blocked === error;
}

export function WalletOnWrongChain({ wallet, chainId }: { wallet: Wallet; chainId: number }) {
  return (
    <Notice tone="warning" title="Wrong network">
      <p>
        Your wallet is on {formatChain(wallet.connection?.chainId ?? 0)}, and these contracts are on{' '}
        {formatChain(chainId)}.
      </p>
      <button type="button" onClick={() => void wallet.switchTo(chainId, 'notice')}>
        Switch to chain {chainId}
      </button>
      <WalletProblem wallet={wallet} place="notice" />
    </Notice>
  );
}
