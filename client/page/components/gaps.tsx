import type { RightsList } from '../../src/index.ts';
import { groupBy } from '../../src/util/collections.ts';
import { named } from '../../src/rights/describe-right.ts';
import { count } from '../../src/text/format.ts';
import { Notice } from './notice.tsx';
import { Sentence } from './sentence.tsx';

const SHOWN = 3;

export function Gaps({ list, onRetry }: { list: RightsList; onRetry: () => void }) {
  const byMessage = [...groupBy(list.gaps, (gap) => gap.message)];
  const items = byMessage.map(([message, gaps]) => (
    <li key={message}>
      <p>{message}</p>
      {gaps.map(({ contract }) => (
        <div key={contract}>
          <Sentence parts={[named(contract, list)]} />
        </div>
      ))}
    </li>
  ));
  return (
    <Notice tone="warning" title="This list may be incomplete">
      <p>The account may have granted more than is shown.</p>
      <ul>{items.slice(0, SHOWN)}</ul>
      {items.length > SHOWN && (
        <details>
          <summary>{count(items.length - SHOWN, 'more reason')}</summary>
          <ul>{items.slice(SHOWN)}</ul>
        </details>
      )}
      <button type="button" onClick={onRetry}>
        Try again
      </button>
    </Notice>
  );
}
