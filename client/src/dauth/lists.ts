import type { Address } from 'viem';
import { view } from '../chain/view.ts';
import { IDAuthBudgets, IDAuthListing } from '../generated/abis.ts';
import { noLists, openLists, type List, type Lists } from '../model/lists.ts';
import { declares, type SearchPlace } from '../model/system.ts';

export type Pair = readonly [authorizer: Address, grantee: Address];

/** The account's grants as the contract lists them, if it does. */
export async function grantLists(place: SearchPlace): Promise<Lists<Pair>> {
  const { contract, account } = place;
  if (!declares(contract, IDAuthListing)) return noLists();
  return openLists(place, [listOf(place, account, 'Outgoing'), listOf(place, account, 'Incoming')]);
}

/** What other accounts have granted, in a contract that lists it. */
export function outgoingLists(place: SearchPlace, authorizers: Address[]): Promise<Lists<Pair>> {
  const lists = authorizers.map((it) => ({ ...listOf(place, it, 'Outgoing'), isOpen: true }));
  return openLists(place, lists);
}

function listOf(place: SearchPlace, account: Address, name: 'Outgoing' | 'Incoming'): List<Pair> {
  return {
    isOpen: name === 'Incoming',
    // Each budget that a grantee passes on is in its authorizer's list too.
    mayBeFlooded: declares(place.contract, IDAuthBudgets),
    async page(start, count) {
      const [others, ...rest] = await view(
        place.client,
        place.contract.address,
        IDAuthListing,
        `get${name}Grants`,
        [account, start, count],
      );
      const pair = (other: Address): Pair =>
        name === 'Incoming' ? [other, account] : [account, other];
      return [others.map(pair), ...rest];
    },
  };
}
