import { zeroAddress, type Address, type Client, type Log } from 'viem';
import { InputError } from '../errors/classes.ts';
import { parseAddress } from '../input/address.ts';
import type { Announcement } from '../model/announcements.ts';
import type { RightsList } from '../model/rights.ts';
import type { Searcher } from '../model/system.ts';
import { announcements } from '../roles/announcements.ts';
import { listWith, type ListRightsParameters } from './list-rights.ts';

export interface AnnouncementList extends Omit<RightsList, 'account' | 'granted' | 'held'> {
  /** The most urgent first. */
  announcements: Announcement[];
}

export interface ListAnnouncementsParameters extends Omit<
  ListRightsParameters,
  'account' | 'onList'
> {
  contracts: readonly Address[];
  onList?: (list: AnnouncementList) => void;
}

const NO_DELAYS = 'The contract has no delayed roles, so it announces nothing.';

/** All that waits in these contracts. Check `complete` before you say that nothing does. */
export function listAnnouncements(client: Client, parameters: ListAnnouncementsParameters) {
  return listWithEvents(client, parameters, () => {});
}

/** `onEvents` gets the events from which a contract's announcements were read. */
export async function listWithEvents(
  client: Client,
  { onList, ...parameters }: ListAnnouncementsParameters,
  onEvents: (contract: Address, logs: Log[]) => void,
): Promise<AnnouncementList> {
  const searcher: Searcher = {
    async search(place) {
      const search = await announcements.search(place);
      // Silence from a contract in which nothing has to wait would be false comfort.
      if (!search) place.addGap('unlistable', NO_DELAYS);
      const find = async (logs: Log[]) => (onEvents(place.contract.address, logs), []);
      return search && { ...search, find };
    },
  };
  const list = await listWith([searcher], client, {
    ...parameters,
    contracts: checkContracts(parameters.contracts),
    account: zeroAddress,
    onList: onList && ((soFar) => onList(withoutRights(soFar))),
  });
  return withoutRights(list);
}

function withoutRights(list: RightsList): AnnouncementList {
  const { account: _account, granted: _granted, held: _held, ...rest } = list;
  return { ...rest, announcements: list.announcements ?? [] };
}

export function checkContracts(contracts: readonly Address[]): Address[] {
  if (!Array.isArray(contracts) || contracts.length === 0) {
    throw new InputError('Name at least one contract.');
  }
  return contracts.map(parseAddress);
}
