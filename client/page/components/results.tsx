import { useState } from 'preact/hooks';
import { inseparableFrom, type Right, type RightsList } from '../../src/index.ts';
import { count, formatNumber } from '../../src/text/format.ts';
import type { Search } from '../use-search.ts';
import type { Wallet } from '../use-wallet.ts';
import { Gaps } from './gaps.tsx';
import { Notice } from './notice.tsx';
import { RightList } from './right-list.tsx';
import { WalletOnWrongChain } from './states.tsx';
import { ConnectButtons } from './wallet-bar.tsx';

interface Props {
  list: RightsList;
  search: Search;
  wallet: Wallet;
  onReview: (rights: Right[]) => void;
}

export function Results({ list, search, wallet, onReview }: Props) {
  const [selected, setSelected] = useState(new Set<string>());
  const { granted, held, complete } = list;
  const chosen = [...granted, ...held].filter((right) => selected.has(right.id));
  const revocable = granted.filter((right) => right.revocable);
  const isAll = revocable.every((right) => selected.has(right.id));

  function onSelect(rights: Right[], isOn: boolean) {
    const ids = rights.flatMap((right) => inseparableFrom(list, right)).map((right) => right.id);
    setSelected(
      new Set(isOn ? [...selected, ...ids] : [...selected].filter((id) => !ids.includes(id))),
    );
  }

  const common = { list, selected, onSelect };
  const size = (rights: Right[]) =>
    `${complete ? '' : 'at least '}${count(rights.length, 'right')}`;
  return (
    <>
      {wallet.connection && wallet.connection.chainId !== list.chainId && (
        <WalletOnWrongChain wallet={wallet} chainId={list.chainId} />
      )}
      {!complete && <Gaps list={list} onRetry={search.repeat} />}
      {complete && granted.length === 0 && (
        <Notice tone="good" title="Nothing granted">
          <p>
            No one holds a right from this account in the {count(list.contracts.length, 'contract')}{' '}
            searched. Other contracts were not read.
          </p>
        </Notice>
      )}
      {granted.length > 0 && (
        <section aria-labelledby="granted">
          <div class="heading">
            <h2 id="granted">
              Granted to others <span class="quiet">{size(granted)}, the most dangerous first</span>
            </h2>
            {revocable.length > 0 && (
              <button type="button" onClick={() => onSelect(revocable, !isAll)}>
                {isAll ? 'Select none' : 'Select all'}
              </button>
            )}
          </div>
          <RightList {...common} rights={granted} showsDanger />
        </section>
      )}
      {held.length > 0 && (
        <section aria-labelledby="held">
          <div class="heading">
            <h2 id="held">
              Held by this account <span class="quiet">{size(held)}</span>
            </h2>
          </div>
          <RightList {...common} rights={held} showsDanger={false} />
        </section>
      )}
      <p class="quiet">
        For <code class="address">{list.account}</code> on chain {list.chainId}, blocks{' '}
        {formatNumber(list.fromBlock)} to {formatNumber(list.toBlock)}.
        {list.fromBlock > 0n && ' Earlier blocks were not searched.'}
      </p>
      {chosen.length > 0 && (
        <div class="bar">
          <strong>{formatNumber(chosen.length)} selected</strong>
          <NextMove list={list} wallet={wallet} onReview={() => onReview(chosen)} />
        </div>
      )}
    </>
  );
}

function NextMove({
  list,
  wallet,
  onReview,
}: {
  list: RightsList;
  wallet: Wallet;
  onReview: () => void;
}) {
  const { connection } = wallet;
  if (!connection) return <ConnectButtons wallet={wallet} />;
  if (connection.account !== list.account)
    return <span>Only this account can revoke them. Choose it in your wallet.</span>;
  if (connection.chainId !== list.chainId) {
    return (
      <button type="button" onClick={() => void wallet.switchTo(list.chainId)}>
        Switch network to revoke
      </button>
    );
  }
  return (
    <button type="button" class="primary" onClick={onReview}>
      Review and revoke
    </button>
  );
}
