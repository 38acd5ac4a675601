import type { Address } from 'viem';
import { view } from '../chain/view.ts';
import { IDAuthListing } from '../generated/abis.ts';
import { noLists, openLists, type List, type Lists } from '../model/lists.ts';
import { declares, type SearchPlace } from '../model/system.ts';

type Pair = readonly [authorizer: Address, grantee: Address];

/** The account's grants as the contract lists them, if it does. */
export async function grantLists(place: SearchPlace): Promise<Lists<Pair>> {
  const { client, contract, account } = place;
  if (!declares(contract, IDAuthListing)) return noLists();
  const list = (name: 'Outgoing' | 'Incoming'): List<Pair> => ({
    isOpen: name === 'Incoming',
    async page(start, count) {
      const [others, ...rest] = await view(
        client,
        contract.address,
        IDAuthListing,
        `get${name}Grants`,
        [account, start, count],
      );
      const pair = (other: Address): Pair =>
        name === 'Incoming' ? [other, account] : [account, other];
      return [others.map(pair), ...rest];
    },
  });
  return openLists(place, [list('Outgoing'), list('Incoming')]);
}
