import type { RightsList } from '../../src/index.ts';
import { formatChain } from '../../src/text/chains.ts';
import { formatNumber } from '../../src/text/format.ts';
import { union } from '../../src/util/ranges.ts';
import { Notice } from './notice.tsx';
import { Remedies } from './remedies.tsx';

const SHOWN = 3;

/** A sentence on the blocks that the search has yet to read, if there are any. */
export function describeUnsearched({ gaps }: RightsList): string | undefined {
  const ranges = union(
    gaps.flatMap(({ unsearched, fromBlock, toBlock }) =>
      unsearched && fromBlock !== undefined && toBlock !== undefined ? { fromBlock, toBlock } : [],
    ),
  );
  if (ranges.length === 0) return undefined;
  const named = ranges
    .slice(0, SHOWN)
    .map((it) => `${formatNumber(it.fromBlock)} to ${formatNumber(it.toBlock)}`);
  const more = ranges.length > SHOWN ? ', and older ones' : '';
  return `Not yet searched: blocks ${named.join(', and ')}${more}.`;
}

export function Unsearched({ list, onGoOn }: { list: RightsList; onGoOn: () => void }) {
  return (
    <Notice tone="warning" title="The search has not finished">
      <p>
        {describeUnsearched(list)} The account may have granted more on {formatChain(list.chainId)}{' '}
        than is shown.
      </p>
      <p>Going on skips what was searched. A node that gives more blocks at once is faster.</p>
      <Remedies onRetry={onGoOn} label="Search further" />
    </Notice>
  );
}
