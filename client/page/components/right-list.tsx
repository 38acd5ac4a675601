import { dangerOf, describeRightInParts, type Right, type RightsList } from '../../src/index.ts';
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

interface Props {
  list: RightsList;
  rights: Right[];
  /** Only what others may do is a danger to the account. */
  showsDanger: boolean;
  selected: Set<string>;
  onSelect: (rights: Right[], isOn: boolean) => void;
}

export function RightList({ list, rights, showsDanger, selected, onSelect }: Props) {
  return (
    <ul class="rights">
      {rights.map((right) => (
        <li key={right.id} class={showsDanger ? dangerOf(right).level : undefined}>
          <label>
            <input
              type="checkbox"
              disabled={!right.revocable}
              checked={selected.has(right.id)}
              onChange={(event) => onSelect([right], event.currentTarget.checked)}
            />
            <span class="tags">
              <strong>{KINDS[right.kind]}</strong> {showsDanger && <Warnings right={right} />}
            </span>
            <span class="sentence">
              <Sentence parts={describeRightInParts(right, list)} />
              {!right.revocable && <span class="quiet"> It cannot be revoked here.</span>}
            </span>
          </label>
        </li>
      ))}
    </ul>
  );
}

function Warnings({ right }: { right: Right }) {
  const { manages, unlimited, permanent, suspended } = dangerOf(right);
  const tags = [
    suspended && 'Suspended',
    manages && 'Can appoint others',
    unlimited && 'Unlimited',
    permanent && 'Permanent',
  ];
  return tags.filter(Boolean).map((tag) => (
    <span class="tag" key={tag}>
      {tag}{' '}
    </span>
  ));
}
