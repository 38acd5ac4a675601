import { NodeError } from '../errors/classes.ts';
import { formatNumber } from '../text/format.ts';
import type { SearchPlace } from './system.ts';

/** One of an account's lists in a contract. */
export interface List<Row> {
  /** Others can add to it, so it is read last. */
  isOpen: boolean;
  /** A stolen key can fill its middle, so it is read from both ends. */
  mayBeFlooded?: boolean;
  page(start: bigint, count: number): Promise<readonly [readonly Row[], bigint, boolean]>;
}

export interface Lists<Row> {
  /** Whether they leave out no right, so that no event is needed. */
  isWhole: boolean;
  /**
   * Passes the rows, with those that events gave, to `confirm`. What the account gave is confirmed
   * before a page is read that strangers could have filled.
   */
  confirm<R>(logged: Row[], confirm: (rows: Row[]) => Promise<R[]>): Promise<R[]>;
}

const PAGE = 100;
const MAX_ENTRIES = 100_000;

export function noLists<Row>(): Lists<Row> {
  return { isWhole: false, confirm: (logged, confirm) => confirm(logged) };
}

export async function openLists<Row>(place: SearchPlace, lists: List<Row>[]): Promise<Lists<Row>> {
  // A page of no entries gives the length, and nothing in the list can make it fail.
  const heads = await Promise.all(lists.map((list) => list.page(0n, 0)));
  const pages = heads.flatMap(([, length], index) => {
    if (length > MAX_ENTRIES) {
      const message = `It lists over ${formatNumber(MAX_ENTRIES)} rights, and not all were read.`;
      place.addGap('views', message);
    }
    const count = Math.ceil(Math.min(Number(length), MAX_ENTRIES) / PAGE);
    const last = Math.ceil(Number(length) / PAGE) - 1;
    const fromBothEnds = (turn: number) => (turn % 2 ? last - (turn - 1) / 2 : turn / 2);
    const pageAt = (turn: number) => (lists[index]?.mayBeFlooded ? fromBothEnds(turn) : turn);
    return Array.from({ length: count }, (_, turn) => [index, pageAt(turn) * PAGE] as const);
  });
  const listAt = (index: number) => lists[index] as List<Row>;
  const read = async (isOpen: boolean) => {
    const rows = await place.confirm(
      pages.filter(([index]) => listAt(index).isOpen === isOpen),
      ([index, start]) => readPage(place, listAt(index), start, PAGE),
      () => isOpen,
    );
    return rows.flat();
  };
  return {
    isWhole: heads.every(([, length, isWhole]) => isWhole && length <= MAX_ENTRIES),
    async confirm(logged, confirm) {
      const first = [...(await read(false)), ...logged];
      const found = await confirm(first);
      const seen = new Set(first.map(String));
      const rest = (await read(true)).filter((row) => !seen.has(String(row)));
      return [...found, ...(await confirm(rest))];
    },
  };
}

/** An entry can be dear to read, so a page that the contract refuses is read in halves. */
async function readPage<Row>(
  place: SearchPlace,
  list: List<Row>,
  start: number,
  count: number,
): Promise<Row[]> {
  try {
    return [...(await list.page(BigInt(start), count))[0]];
  } catch (error) {
    if (error instanceof NodeError || count === 1) throw error;
    if (place.postpones()) return [];
    const half = Math.ceil(count / 2);
    const first = await readPage(place, list, start, half);
    return [...first, ...(await readPage(place, list, start + half, count - half))];
  }
}
