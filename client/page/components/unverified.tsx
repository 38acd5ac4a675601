import type { ComponentProps } from 'preact';
import { count } from '../../src/text/format.ts';
import { Notice } from './notice.tsx';
import { RightList } from './right-list.tsx';

type Props = Omit<ComponentProps<typeof RightList>, 'side' | 'title' | 'summary'>;

const TITLES = { granted: 'Said to be granted', held: 'Said to be held' };

/** The rights of contracts that only their own events connect with the account. */
export function Unverified(props: Props) {
  const sides = (['granted', 'held'] as const).filter((side) => props.list[side].length > 0);
  return (
    <>
      <Notice tone="plain" title="Unverified contracts">
        <p>
          This account is not known to have used the contracts below. Anyone can make a contract
          that invents rights, to lure you to a site or into paying gas. But a right that you
          signed, or that someone gave you, looks the same. Act on one only if you know its
          contract's address.
        </p>
      </Notice>
      {sides.map((side) => (
        <RightList
          {...props}
          key={side}
          side={side}
          mayBeSpam
          title={TITLES[side]}
          summary={count(props.list[side].length, 'right')}
        />
      ))}
    </>
  );
}
