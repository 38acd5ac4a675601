import { pad, toEventSelector, type Address, type Hex } from 'viem';
import type { Filter } from '../chain/scan-logs.ts';
import { distinct, groupBy } from '../util/collections.ts';
import type { Clue } from '../model/system.ts';

/** One filter for each topic that may hold the account, so at most four for any number of contracts. */
export function filtersFor(account: Address, clues: (Clue & { contract: Address })[]): Filter[] {
  const placed = clues.flatMap(({ contract, event, accountIn }) => {
    const indexed = event.inputs.filter((input) => input.indexed).map((input) => input.name);
    const topics = accountIn?.map((name) => indexed.indexOf(name) + 1) ?? [0];
    return topics.map((topic) => ({ contract, selector: toEventSelector(event), topic }));
  });
  const word = pad(account.toLowerCase() as Hex);
  return [...groupBy(placed, (clue) => clue.topic)].map(([topic, group]) => ({
    address: distinct(group.map((clue) => clue.contract)),
    topics: [
      distinct(group.map((clue) => clue.selector)),
      ...Array.from({ length: topic }, (_, index) => (index + 1 === topic ? word : null)),
    ],
  }));
}
