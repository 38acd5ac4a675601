import { useMemo, useState } from 'preact/hooks';
import { describeRight, unusedSignatures, type Right, type RightsList } from '../../src/index.ts';
import { named } from '../../src/rights/describe-right.ts';
import { withInseparable } from '../../src/rights/plan-revocation.ts';
import { formatChain } from '../../src/text/chains.ts';
import { count, formatNumber } from '../../src/text/format.ts';
import type { Selection } from '../use-revocation.ts';
import type { Search } from '../use-search.ts';
import type { Wallet } from '../use-wallet.ts';
import { Copyable } from './copyable.tsx';
import { Gaps } from './gaps.tsx';
import { Notice } from './notice.tsx';
import { KINDS, RightList } from './right-list.tsx';
import { SelectionBar } from './selection-bar.tsx';
import { Sentence } from './sentence.tsx';
import { SignatureOffers } from './signatures.tsx';
import { WalletOnWrongChain } from './states.tsx';

interface Props {
  list: RightsList;
  search: Search;
  wallet: Wallet;
  onReview: (selection: Selection) => void;
}

/** A list this short needs no filter. */
const FEW = 5;

export function Results({ list, search, wallet, onReview }: Props) {
  const [selected, setSelected] = useState(new Set<string>());
  const [filter, setFilter] = useState('');
  const { granted, held, complete } = list;
  const all = useMemo(() => [...list.granted, ...list.held], [list]);
  const offers = useMemo(() => unusedSignatures(list), [list]);
  const matching = useMemo(() => matcher(list, filter), [list, filter]);
  const isChosen = (it: { id: string }) => selected.has(it.id);
  const selection = { rights: all.filter(isChosen), signatures: offers.filter(isChosen) };

  function select(ids: string[], isOn: boolean) {
    const next = new Set(selected);
    for (const id of ids) next[isOn ? 'add' : 'delete'](id);
    setSelected(next);
  }

  const common = {
    list,
    selected,
    onSelect: (rights: Right[], isOn: boolean) =>
      select(
        withInseparable(list, rights).map((right) => right.id),
        isOn,
      ),
  };
  const where = `in the ${count(list.contracts.length, 'contract')} searched on ${formatChain(list.chainId)}`;
  const size = (rights: Right[]) =>
    `${complete ? '' : 'at least '}${count(rights.length, 'right')}`;
  return (
    <>
      {wallet.connection && wallet.connection.chainId !== list.chainId && (
        <WalletOnWrongChain wallet={wallet} chainId={list.chainId} />
      )}
      {!complete && <Gaps list={list} onRetry={search.repeat} />}
      {complete && granted.length === 0 && (
        <Notice
          tone={held.length + offers.length > 0 ? 'plain' : 'good'}
          title={`Nothing granted by this account ${where}`}
        >
          <p>
            Other contracts and other chains were not read.
            {held.length > 0 && ` The account holds ${count(held.length, 'right')}, listed below.`}
            {offers.length > 0 &&
              ' A signature that no one has submitted yet cannot be seen, but you can cancel it below.'}
          </p>
        </Notice>
      )}
      {all.length > FEW && (
        <div class="field">
          <label htmlFor="filter">Filter</label>
          <input
            id="filter"
            type="search"
            placeholder="An address, a name or a word"
            autocomplete="off"
            spellcheck={false}
            value={filter}
            onInput={(event) => setFilter(event.currentTarget.value)}
          />
        </div>
      )}
      {granted.length > 0 && (
        <RightList
          {...common}
          side="granted"
          title="Granted to others"
          summary={`${size(granted)} ${where}, the most dangerous first`}
          matching={matching}
        />
      )}
      {held.length > 0 && (
        <RightList
          {...common}
          side="held"
          title="Held by this account"
          summary={`${size(held)} ${where}`}
          matching={matching}
        />
      )}
      {selected.size > 0 && (
        <SelectionBar
          size={selected.size}
          list={list}
          wallet={wallet}
          onReview={() => onReview(selection)}
        />
      )}
      {offers.length > 0 && (
        <SignatureOffers list={list} offers={offers} selected={selected} onSelect={select} />
      )}
      <Searched list={list} />
    </>
  );
}

function Searched({ list }: { list: RightsList }) {
  return (
    <details class="searched quiet">
      <summary>
        Searched: {count(list.contracts.length, 'contract')} on {formatChain(list.chainId)}, blocks{' '}
        {formatNumber(list.fromBlock)} to {formatNumber(list.toBlock)}.
        {list.fromBlock > 0n && ' Earlier blocks were not searched.'}
      </summary>
      <p>
        For grants, approvals, authorisations, delegations, keys and roles that are from or to{' '}
        <Copyable text={list.account} />, in:
      </p>
      {list.contracts.map(({ address }) => (
        <p key={address}>
          <Sentence parts={[named(address, list)]} />
        </p>
      ))}
    </details>
  );
}

/** Picks the rights whose text has every word of the filter. */
function matcher(list: RightsList, filter: string): ((right: Right) => boolean) | undefined {
  const words = filter.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return undefined;
  return (right) => {
    const text =
      `${KINDS[right.kind]} ${right.contract} ${describeRight(right, list)}`.toLowerCase();
    return words.every((word) => text.includes(word));
  };
}
