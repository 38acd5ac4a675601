const MAX_DEPTH = 16;

/** An error and all that caused it, outermost first. Wallets nest theirs under several names. */
export function causes(error: unknown): Record<string, unknown>[] {
  const found: Record<string, unknown>[] = [];
  const visit = (value: unknown) => {
    if (typeof value !== 'object' || value === null || found.length >= MAX_DEPTH) return;
    const record = value as Record<string, unknown>;
    found.push(record);
    for (const key of ['cause', 'error', 'data', 'originalError']) visit(record[key]);
  };
  visit(error);
  return found;
}

/** What the node or the wallet itself said, without the request that viem appends. */
export function ownWords(error: unknown): string {
  const words = causes(error).map((cause) => cause.details || cause.shortMessage || cause.message);
  return (
    words.findLast((text) => typeof text === 'string' && text !== '')?.toString() ?? String(error)
  );
}
