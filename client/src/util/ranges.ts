/** Both ends are included. */
export interface BlockRange {
  fromBlock: bigint;
  toBlock: bigint;
}

export function lengthOf({ fromBlock, toBlock }: BlockRange): bigint {
  return toBlock - fromBlock + 1n;
}

/** The same blocks in the fewest ranges, the newest first. */
export function union(ranges: readonly BlockRange[]): BlockRange[] {
  const merged: BlockRange[] = [];
  for (const { fromBlock, toBlock } of ranges.toSorted((a, b) => Number(b.toBlock - a.toBlock))) {
    const newer = merged.at(-1);
    if (!newer || toBlock < newer.fromBlock - 1n) merged.push({ fromBlock, toBlock });
    else if (fromBlock < newer.fromBlock) newer.fromBlock = fromBlock;
  }
  return merged;
}

/** The blocks of `ranges` that are in no hole, the newest first. */
export function without(ranges: readonly BlockRange[], holes: readonly BlockRange[]): BlockRange[] {
  const cut = ({ fromBlock, toBlock }: BlockRange, hole: BlockRange) =>
    hole.fromBlock > toBlock || hole.toBlock < fromBlock
      ? [{ fromBlock, toBlock }]
      : [
          { fromBlock: hole.toBlock + 1n, toBlock },
          { fromBlock, toBlock: hole.fromBlock - 1n },
        ].filter((it) => lengthOf(it) > 0n);
  return holes.reduce<BlockRange[]>(
    (left, hole) => left.flatMap((range) => cut(range, hole)),
    union(ranges),
  );
}
