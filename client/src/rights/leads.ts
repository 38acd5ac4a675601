import {
  erc1155Abi,
  erc20Abi,
  getAbiItem,
  pad,
  toEventSelector,
  type Address,
  type Hex,
  type Log,
} from 'viem';
import type { Filter } from '../chain/scan-logs.ts';
import { IDAuth, IERC927Management } from '../generated/abis.ts';
import type { Clue } from '../model/system.ts';
import { distinct } from '../util/collections.ts';
import { systems } from './systems.ts';

/** A kind of event whose blocks are searched, and remembered, as one. */
export interface Lead {
  /** Without one, it is broad: any contract's events count. */
  contract?: Address;
  /** Without one, any of the `KNOWN` events. */
  selector?: Hex;
  /** The topic that holds the account, or else whether its data must. */
  place: 1 | 2 | 3 | 'data' | 'anywhere';
}

const selectorsIn = (...abis: (readonly { type: string }[])[]) =>
  abis.flat().flatMap((it) => (it.type === 'event' ? [toEventSelector(it as never)] : []));

const GRANT = toEventSelector(getAbiItem({ abi: IDAuth, name: 'Grant' }));
/** They show only that a token exists. */
export const TRANSFERS = new Set(
  selectorsIn([...erc20Abi, ...erc1155Abi].filter((it) => it.name.startsWith('Transfer'))),
);
/** The events that make a contract worth asking what it is. */
export const KNOWN = new Set(
  selectorsIn(erc20Abi, IERC927Management, ...systems.flatMap((system) => system.interfaces)),
);

/**
 * Four filters find every contract, and serve for nearly all of their own events too. None has a
 * list, for which public nodes give a hundred times fewer blocks.
 */
export const BROAD: Lead[] = [
  { place: 1 },
  { place: 2 },
  { place: 3 },
  { selector: GRANT, place: 'data' },
];

export function keyOf({ contract, selector, place }: Lead): string {
  return [contract ?? '*', selector ?? '*', place].join(' ');
}

export function leadsOf(contract: Address, { event, accountIn, isInData }: Clue): Lead[] {
  const selector = toEventSelector(event);
  if (!accountIn) return [{ contract, selector, place: isInData ? 'data' : 'anywhere' }];
  const indexed = event.inputs.filter((input) => input.indexed).map((input) => input.name);
  return accountIn.map((name) => ({
    contract,
    selector,
    place: (indexed.indexOf(name) + 1) as 1 | 2 | 3,
  }));
}

/** The broad lead that has all of a contract's lead's events, if one has. */
export function broaderThan({ contract, selector, place }: Lead): Lead | undefined {
  if (!contract || !selector || !KNOWN.has(selector)) return undefined;
  return BROAD.find((it) => it.place === place && (it.selector ?? selector) === selector);
}

/** Leads of one shape share a filter. */
export function shapeOf(lead: Lead): string {
  if (!lead.contract) return keyOf(lead);
  return typeof lead.place === 'number' ? `${lead.place}` : `${lead.place} ${lead.selector}`;
}

export function filterFor(account: Address, leads: [Lead, ...Lead[]]): Filter {
  const { place } = leads[0];
  const selectors = distinct(leads.flatMap((it) => it.selector ?? []));
  const word = pad(account.toLowerCase() as Hex);
  const length = typeof place === 'number' ? place : 0;
  return {
    address: distinct(leads.flatMap((it) => it.contract ?? [])),
    topics: [
      selectors.length > 0 ? selectors : null,
      ...Array.from({ length }, (_, index) => (index + 1 === place ? word : null)),
    ],
  };
}

/** The filter with "any" in place of each list, or `undefined` if it has none. */
export function loosened({ address, topics }: Filter): Filter | undefined {
  const isList = (values: unknown) => Array.isArray(values) && values.length > 1;
  if (![address, ...topics].some(isList)) return undefined;
  return {
    address: isList(address) ? [] : address,
    topics: topics.map((it) => (isList(it) ? null : it)),
  };
}

/** Whether an event that matches a lead's filter is one that the lead is after. */
export function isWanted(log: Log, { selector, place }: Lead, account: Address): boolean {
  if (place === 'data') return log.data.toLowerCase().includes(account.slice(2).toLowerCase());
  return selector !== undefined || KNOWN.has(log.topics[0] ?? '0x');
}
