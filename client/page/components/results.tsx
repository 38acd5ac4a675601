import { useMemo, useState } from 'preact/hooks';
import {
  describeRight,
  unusedSignatures,
  type Announcement,
  type Right,
  type RightsList,
} from '../../src/index.ts';
import { named } from '../../src/rights/describe-right.ts';
import { withInseparable } from '../../src/rights/plan-revocation.ts';
import { formatChain } from '../../src/text/chains.ts';
import { count, formatNumber } from '../../src/text/format.ts';
import type { Selection } from '../use-revocation.ts';
import type { Search } from '../use-search.ts';
import type { Wallet } from '../use-wallet.ts';
import { Announcements } from './announcements.tsx';
import { Copyable } from './copyable.tsx';
import { Gaps } from './gaps.tsx';
import { Notice } from './notice.tsx';
import { Paged } from './paged.tsx';
import { labelOf, RightList } from './right-list.tsx';
import { SelectionBar } from './selection-bar.tsx';
import { Sentence } from './sentence.tsx';
import { SignatureOffers } from './signatures.tsx';
import { WalletOnWrongChain } from './states.tsx';
import { Unsearched } from './unsearched.tsx';
import { Unverified } from './unverified.tsx';

interface Props {
  list: RightsList;
  search: Search;
  wallet: Wallet;
  /** There once the search has ended. It drops what this browser remembers of it. */
  onForget: (() => void) | undefined;
  onReview: (selection: Selection) => void;
  onCancel: (announcement: Announcement) => void;
}

/** A list this short needs no filter. */
const FEW = 5;

export function Results({ list, search, wallet, onForget, onReview, onCancel }: Props) {
  const [selected, setSelected] = useState(new Set<string>());
  const [filter, setFilter] = useState('');
  const { complete } = list;
  const [trusted, doubtful] = useMemo(() => [part(list, false), part(list, true)], [list]);
  const { granted, held } = trusted;
  const claimed = doubtful.granted.length + doubtful.held.length;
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
    list: trusted,
    selected,
    onSelect: (rights: Right[], isOn: boolean) =>
      select(
        withInseparable(list, rights).map((right) => right.id),
        isOn,
      ),
  };
  const where = `in the ${count(list.contracts.length, 'contract')} ${list.discovered ? 'found' : 'searched'} on ${formatChain(list.chainId)}`;
  const size = (rights: Right[]) =>
    `${complete ? '' : 'at least '}${count(rights.length, 'right')}`;
  return (
    <>
      {wallet.connection && wallet.connection.chainId !== list.chainId && (
        <WalletOnWrongChain wallet={wallet} chainId={list.chainId} />
      )}
      {onForget && list.gaps.some((gap) => gap.unsearched) && (
        <Unsearched list={list} onGoOn={search.repeat} />
      )}
      {!complete && <Gaps list={list} onRetry={search.repeat} />}
      {list.announcements && <Announcements list={list} onCancel={onCancel} />}
      {complete && list.granted.length === 0 && (
        <Notice
          tone={
            list.held.length + offers.length + (list.announcements?.length ?? 0) > 0
              ? 'plain'
              : 'good'
          }
          title={`Nothing granted by this account ${where}`}
        >
          <p>
            {list.discovered
              ? "Other chains were not read, nor contracts that logged no known event about the account. Nor was a contract of an unknown kind, if only other people's transactions link it to the account. Allowances inside Permit2 are not listed."
              : 'Other contracts and other chains were not read.'}
            {list.held.length > 0 &&
              ` The account holds ${count(list.held.length, 'right')}, listed below.`}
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
      {claimed > 0 && <Unverified {...common} list={doubtful} matching={matching} />}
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
      <Searched list={list} onAfresh={onForget && (() => (onForget(), search.repeat()))} />
    </>
  );
}

/** The list with only the rights of unverified contracts, or only the others. */
function part(list: RightsList, isUnverified: boolean): RightsList {
  const isIn = (right: Right) => Boolean(right.unverified) === isUnverified;
  return { ...list, granted: list.granted.filter(isIn), held: list.held.filter(isIn) };
}

function Searched({ list, onAfresh }: { list: RightsList; onAfresh: (() => void) | undefined }) {
  const isDone = !list.gaps.some((gap) => gap.unsearched);
  return (
    <details class="searched quiet">
      <summary>
        Searched: {count(list.contracts.length, 'contract')} on {formatChain(list.chainId)},{' '}
        {isDone ? `blocks ${formatNumber(list.fromBlock)} to` : 'back from block'}{' '}
        {formatNumber(list.toBlock)}.{list.fromBlock > 0n && ' Earlier blocks were not searched.'}
      </summary>
      <p>
        For grants, approvals, authorisations, delegations, keys and roles that are from or to{' '}
        <Copyable text={list.account} />, in:
      </p>
      <Paged items={list.contracts} as="p">
        {({ address }) => (
          <p key={address}>
            <Sentence parts={[named(address, list)]} />
          </p>
        )}
      </Paged>
      {onAfresh && (
        <>
          <p>
            This browser remembers the events that it has read, and does not ask for them again.
          </p>
          <p>
            <button type="button" onClick={onAfresh}>
              Forget them and search afresh
            </button>
          </p>
        </>
      )}
    </details>
  );
}

/** Picks the rights whose text has every word of the filter. */
function matcher(list: RightsList, filter: string): ((right: Right) => boolean) | undefined {
  const words = filter.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return undefined;
  return (right) => {
    const text = `${labelOf(right)} ${right.contract} ${describeRight(right, list)}`.toLowerCase();
    return words.every((word) => text.includes(word));
  };
}
