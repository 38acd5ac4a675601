export function groupBy<T, Key>(
  items: readonly T[],
  keyOf: (item: T) => Key,
): Map<Key, [T, ...T[]]> {
  const groups = new Map<Key, [T, ...T[]]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

export function chunks<T>(items: readonly T[], size: number): T[][] {
  const length = Math.ceil(items.length / size);
  return Array.from({ length }, (_, index) => items.slice(index * size, (index + 1) * size));
}

/** Without repeats, of values that are plain data. */
export function distinct<T>(items: readonly T[]): T[] {
  const keyOf = (item: T) =>
    JSON.stringify(item, (_, it: unknown) => (typeof it === 'bigint' ? `${it}` : it));
  return [...groupBy(items, keyOf).values()].map(([first]) => first);
}

/** Like `Promise.all` over a `map`, with at most `limit` running. */
export async function mapLimited<T, R>(
  items: readonly T[],
  limit: number,
  run: (item: T) => Promise<R>,
): Promise<R[]> {
  const results: R[] = [];
  const queue = items.entries();
  const work = async () => {
    for (const [index, item] of queue) results[index] = await run(item);
  };
  await Promise.all(Array.from({ length: Math.min(limit, items.length) }, work));
  return results;
}

/** Asks each question once. */
export function remembered<Args extends string[], R>(read: (...args: Args) => Promise<R>) {
  const answers = new Map<string, Promise<R>>();
  return (...args: Args): Promise<R> => {
    const answer = answers.get(args.join()) ?? read(...args);
    answers.set(args.join(), answer);
    return answer;
  };
}
