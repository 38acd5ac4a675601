import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { formatNumber } from '../../src/text/format.ts';

const PAGE = 50;

interface Props<T> {
  items: T[];
  /** The element that holds the button, among the items. */
  as: 'li' | 'p';
  /** How many are drawn at first. */
  first?: number;
  children: (item: T) => ComponentChildren;
}

/** Strangers can make a list of any length, so it is drawn a part at a time. */
export function Paged<T>({ items, as: Holder, first = PAGE, children }: Props<T>) {
  const [shown, setShown] = useState(first);
  return (
    <>
      {items.slice(0, shown).map(children)}
      {items.length > shown && (
        <Holder class="more">
          <button type="button" onClick={() => setShown(shown * 2)}>
            Show more of the other {formatNumber(items.length - shown)}
          </button>
        </Holder>
      )}
    </>
  );
}
