import type { ComponentChildren } from 'preact';
import { useMemo } from 'preact/hooks';
import { canPassOn, idsAbove } from '../../src/dauth/budget-tree.ts';
import { dangerOf, describeRightInParts, type Right, type RightsList } from '../../src/index.ts';
import { formatNumber } from '../../src/text/format.ts';
import { groupBy } from '../../src/util/collections.ts';
import { KEEPS_FOCUS } from '../use-kept-focus.ts';
import { Paged } from './paged.tsx';
import { Sentence } from './sentence.tsx';

const KINDS: Record<Right['kind'], string> = {
  grant: 'Grant',
  allowance: 'Allowance',
  operator: 'Operator',
  'token-approval': 'Token approval',
  authorisation: 'Authorisation',
  manager: 'Manager',
  delegation: 'Delegation',
  key: 'Key',
  role: 'Role',
  handover: 'Hand-over',
  identity: 'Sub-account',
};

/** A stolen key can pass on any number of budgets, which must not push other rights away. */
const CHILDREN_SHOWN = 10;

export function labelOf(right: Right): string {
  if (right.kind !== 'grant' || !right.budget) return KINDS[right.kind];
  return right.budget.passedBy.length > 0 ? 'Passed-on budget' : 'Budget';
}

interface Props {
  list: RightsList;
  side: 'granted' | 'held';
  /** Such rights get no colour of danger, and are not selected all at once. */
  mayBeSpam?: boolean;
  title: string;
  summary: string;
  /** The filter, if there is one. */
  matching: ((right: Right) => boolean) | undefined;
  selected: Set<string>;
  onSelect: (rights: Right[], isOn: boolean) => void;
}

export function RightList(props: Props) {
  const { list, side, mayBeSpam, title, summary, matching, selected, onSelect } = props;
  const id = mayBeSpam ? `unverified-${side}` : side;
  // Only what others may do is a danger to the account.
  const isGranted = side === 'granted';
  const rights = useMemo(() => list[side].filter(matching ?? (() => true)), [list, side, matching]);
  const revocable = rights.filter((right) => right.revocable);
  const otherParty = (right: Right) => (isGranted ? right.holder : right.grantor);
  const byParty = groupBy(
    list[side].filter((right) => right.revocable && otherParty(right)),
    otherParty,
  );
  const isAll = (some: Right[]) => some.every((right) => selected.has(right.id));
  const levels = new Map(rights.map((right) => [right.id, idsAbove(right).length]));
  // Only under a higher level, so that a false contract's cycle cannot hide its rows.
  const byParent = groupBy(rights, (right) =>
    idsAbove(right).find((id, _, above) => (levels.get(id) ?? Infinity) < above.length),
  );

  function row(right: Right): ComponentChildren {
    const same = byParty.get(otherParty(right)) ?? [];
    const children = byParent.get(right.id);
    return (
      <li key={right.id} class={isGranted && !mayBeSpam ? dangerOf(right).level : undefined}>
        <label>
          <input
            type="checkbox"
            disabled={!right.revocable}
            checked={selected.has(right.id)}
            onChange={(event) => onSelect([right], event.currentTarget.checked)}
          />
          <span class="tags">
            <strong>{labelOf(right)}</strong> {isGranted && <Warnings right={right} />}
            {idsAbove(right).some((it) => selected.has(it)) && (
              <span class="tag">Ends with the selected budget</span>
            )}
          </span>
          <span class="sentence">
            <Sentence parts={describeRightInParts(right, list)} />
            {!right.revocable && (
              <span class="quiet">
                {idsAbove(right).length > 0
                  ? ' To end it, revoke the budget above it.'
                  : ' It cannot be revoked here.'}
              </span>
            )}
          </span>
        </label>
        {same.length > 1 && (
          // No stop for the Tab key: the filter does the same.
          <button
            type="button"
            class="link"
            tabIndex={-1}
            onClick={() => onSelect(same, !isAll(same))}
          >
            {isAll(same) ? 'Deselect' : 'Select'} all {formatNumber(same.length)} of this address
          </button>
        )}
        {children && (
          <ul class="passed" aria-label={`Passed on by ${right.holder}`}>
            <Paged items={children} as="li" first={CHILDREN_SHOWN}>
              {row}
            </Paged>
          </ul>
        )}
      </li>
    );
  }

  return (
    <section aria-labelledby={id}>
      <div class="heading">
        <h2 id={id}>
          {title} <span class="quiet">{summary}</span>
        </h2>
        {/* What the account holds includes its admin keys, which no one should give up in passing. */}
        {revocable.length > 0 && ((isGranted && !mayBeSpam) || matching) && (
          <button type="button" onClick={() => onSelect(revocable, !isAll(revocable))}>
            {isAll(revocable) ? 'Select none' : matching ? 'Select these' : 'Select all'}
          </button>
        )}
      </div>
      {matching && (
        <output class="quiet intro">
          The filter shows {formatNumber(rights.length)} of {formatNumber(list[side].length)}.
        </output>
      )}
      <ul class="rights" {...KEEPS_FOCUS}>
        <Paged items={byParent.get(undefined) ?? []} as="li">
          {row}
        </Paged>
      </ul>
    </section>
  );
}

function Warnings({ right }: { right: Right }) {
  const { manages, unlimited, permanent, suspended } = dangerOf(right);
  const tags = [
    suspended && 'Suspended',
    manages && 'Can appoint others',
    canPassOn(right) && 'Can pass on',
    unlimited && 'Unlimited',
    permanent && 'Permanent',
  ];
  return tags.filter(Boolean).map((tag) => (
    <span class="tag" key={tag}>
      {tag}{' '}
    </span>
  ));
}
