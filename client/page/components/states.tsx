import { explainError, WrongChainError, type Progress } from '../../src/index.ts';
import { count } from '../../src/text/format.ts';
import type { Search } from '../use-search.ts';
import type { Wallet } from '../use-wallet.ts';
import { Notice } from './notice.tsx';

const PHASES: Record<Progress['phase'], string> = {
  contracts: 'Step 1 of 3: asking each contract what it is',
  events: 'Step 2 of 3: searching the events',
  views: 'Step 3 of 3: confirming each right',
};

const MANY_REQUESTS = 500;

export function Loading({ progress, onStop }: { progress?: Progress; onStop: () => void }) {
  return (
    <Notice tone="plain" title="Reading the chain…">
      <p>{progress ? PHASES[progress.phase] : 'Reaching the node'}</p>
      <progress
        aria-label="Progress"
        value={progress?.total ? progress.done / progress.total : undefined}
      />
      {progress?.phase === 'events' && progress.requests > MANY_REQUESTS && (
        <p>
          This node gives few blocks at a time. To go faster, stop and start from the block in which
          the oldest contract was deployed.
        </p>
      )}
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
  if (error instanceof WrongChainError) {
    if (!search.query?.rpc) return <WalletOnWrongChain wallet={wallet} chainId={error.expected} />;
    return (
      <Notice tone="warning" title="Wrong network">
        <p>
          The node is on chain {error.actual}, and the search is for chain {error.expected}. Nothing
          was read. Change the node or the chain id above.
        </p>
      </Notice>
    );
  }
  return (
    <Notice tone="bad" title="The rights could not be read">
      <p>{explainError(error)}</p>
      <p>This says nothing about what the account has granted.</p>
      <button type="button" onClick={search.repeat}>
        Try again
      </button>
    </Notice>
  );
}

export function WalletOnWrongChain({ wallet, chainId }: { wallet: Wallet; chainId: number }) {
  return (
    <Notice tone="warning" title="Wrong network">
      <p>
        Your wallet is on chain {wallet.connection?.chainId}, and these contracts are on chain{' '}
        {chainId}.
      </p>
      <button type="button" onClick={() => void wallet.switchTo(chainId)}>
        Switch to chain {chainId}
      </button>
    </Notice>
  );
}
