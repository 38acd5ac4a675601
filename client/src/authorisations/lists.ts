import type { Address, Hex } from 'viem';
import { view } from '../chain/view.ts';
import { IAuthorisationListing } from '../generated/abis.ts';
import { noLists, openLists, type List, type Lists } from '../model/lists.ts';
import { declares, type SearchPlace } from '../model/system.ts';

export type Key = readonly [owner: Address, caller: Address, callee: Address, func: Hex];

/** The account's authorisations as the provider lists them, if it does. */
export async function authorisationLists(place: SearchPlace): Promise<Lists<Key>> {
  const { client, contract, account } = place;
  if (!declares(contract, IAuthorisationListing)) return noLists();
  const list = (side: 'Outgoing' | 'Incoming'): List<Key> => ({
    isOpen: side === 'Incoming',
    async page(start, count) {
      const [rows, ...rest] = await view(
        client,
        contract.address,
        IAuthorisationListing,
        `get${side}Authorisations`,
        [account, start, count],
      );
      const own = rows.filter(({ owner, caller }) => [owner, caller].includes(account));
      return [own.map((it): Key => [it.owner, it.caller, it.callee, it.func]), ...rest];
    },
  });
  return openLists(place, [list('Outgoing'), list('Incoming')]);
}
