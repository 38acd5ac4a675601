import { zeroAddress } from 'viem';
import type { Gap, RightsList } from '../../src/index.ts';
import { groupBy } from '../../src/util/collections.ts';
import { named } from '../../src/rights/describe-right.ts';
import { formatChain } from '../../src/text/chains.ts';
import { count } from '../../src/text/format.ts';
import { Notice } from './notice.tsx';
import { Remedies } from './remedies.tsx';
import { Sentence } from './sentence.tsx';

const SHOWN = 3;

export function Gaps({ list, onRetry }: { list: RightsList; onRetry: () => void }) {
  const failures = list.gaps.filter((gap) => !gap.unsearched);
  if (failures.length === 0) return null;
  const byMessage = [...groupBy(failures, (gap) => gap.message)];
  const contractOf = ({ contract }: Gap) => (
    <div key={contract}>
      <Sentence parts={[contract === zeroAddress ? 'Any contract' : named(contract, list)]} />
    </div>
  );
  const items = byMessage.map(([message, gaps]) => (
    <li key={message}>
      <p>{message}</p>
      {gaps.length > SHOWN ? (
        <details>
          <summary>{count(gaps.length, 'contract')}</summary>
          {gaps.map(contractOf)}
        </details>
      ) : (
        gaps.map(contractOf)
      )}
    </li>
  ));
  return (
    <Notice tone="warning" title="This list may be incomplete">
      <p>
        The account may have granted more on {formatChain(list.chainId)} than is shown.
        {list.announcements && ' More calls may be waiting, too.'}
      </p>
      <ul>{items.slice(0, SHOWN)}</ul>
      {items.length > SHOWN && (
        <details>
          <summary>{count(items.length - SHOWN, 'more reason')}</summary>
          <ul>{items.slice(SHOWN)}</ul>
        </details>
      )}
      <Remedies onRetry={onRetry} />
    </Notice>
  );
}
