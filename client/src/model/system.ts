import type { Abi, AbiEvent, Address, Client, Log } from 'viem';
import type { Call } from '../chain/call.ts';
import { interfaceId } from '../chain/interfaces.ts';
import type { Filter } from '../chain/scan-logs.ts';
import type { Announcement } from './announcements.ts';
import {
  identify,
  type ContractInfo,
  type Gap,
  type Right,
  type RightsList,
  type Signatures,
} from './rights.ts';

/** What a system needs in order to read rights in one contract. */
export interface Place {
  client: Client;
  contract: ContractInfo;
  /** The account whose rights are read. */
  account: Address;
  /** The time of the chain's latest block. */
  now: bigint;
}

export interface SearchPlace extends Place {
  /** Every contract in the search so far. */
  contracts: ContractInfo[];
  /**
   * Runs `read` on each distinct candidate. One that fails becomes a gap. Those that the account
   * would hold go last, because strangers can make any number of them.
   */
  confirm<Candidate, R>(
    candidates: Candidate[],
    read: (candidate: Candidate) => Promise<R | undefined>,
    isHeld: (candidate: Candidate) => boolean,
  ): Promise<R[]>;
  /**
   * Ask before a long run of requests, for which every other contract's rights would wait. If it
   * says yes, return what was read: `find` then runs again once the events are all searched.
   */
  postpones(): boolean;
  /** A search of the contract's events that only a found right calls for. Ask `postpones` first. */
  readEvents(topics: Filter['topics'], fromBlock: bigint): Promise<Log[]>;
  addGap(reason: Gap['reason'], message: string): void;
}

/** Events that suggest a right. Without `accountIn`, the node cannot pick out the account's. */
export interface Clue {
  event: AbiEvent;
  /** The names of the indexed arguments, any of which may be the account. */
  accountIn?: string[];
  /** Without `accountIn`: only the events that have the account in their data matter. */
  isInData?: boolean;
}

export interface Search<R> {
  clues: Clue[];
  /** `logs` are the contract's, and may include more than the clues asked for. It runs again as more come. */
  find(logs: Log[]): Promise<R[]>;
  /** Like `find`. */
  findAnnouncements?(logs: Log[]): Promise<Announcement[]>;
}

export interface Searcher<R extends Right = Right> {
  /** `undefined` if the contract does not have this system. */
  search(place: SearchPlace): Promise<Search<R> | undefined>;
}

/** One transaction of a revocation. */
export interface Step {
  call: Call;
  /** The selected rights that it ends. */
  rights: Right[];
  /** What else it does, as a sentence. */
  note?: string;
  /** The listed rights that end with it, and were not selected. */
  alsoEnds?: Right[];
  /** It has work to do even if its rights have ended, as revoking a manager has. */
  always?: boolean;
  /** The event that shows such work done, where no receipt does. */
  proof?: Filter;
  /** The signatures that it cancels. Such a step has no rights. */
  signatures?: Signatures;
  /** There if it gives up the power to end others' rights. The filter finds new such rights. */
  abdicates?: { appointments: Filter };
}

/** How one system's rights are found, read again and ended. */
export interface System<R extends Right = Right> extends Searcher<R> {
  kinds: R['kind'][];
  /** The interfaces that it asks contracts about. */
  interfaces: Abi[];
  holds(right: R, place: Place): Promise<boolean>;
  /** The ids of those that hold, where that takes fewer requests than `holds` for each. */
  holding?(rights: R[], place: Place): Promise<Set<string> | undefined>;
  /** Other calls that end a right, for a contract that refuses the planned one. */
  fallbacks?(right: R, place: Place): Promise<Call[]>;
  /** The steps that would cancel the account's unused signatures in the contract. */
  cancellations?(contract: ContractInfo, list: RightsList): Step[];
  /** The fewest transactions that end these rights, which are all in `contract`. */
  plan(rights: R[], contract: ContractInfo, list: RightsList): Step[];
}

export function declares(contract: ContractInfo, abi: Abi): boolean {
  return contract.interfaces.includes(interfaceId(abi));
}

/** The step that cancels one kind of signature. */
export function cancellation(
  of: Signatures['of'],
  call: Call,
  proof: Filter,
  ...parts: string[]
): Step {
  const signatures = { ...identify('signatures', call.contract, of, ...parts), of };
  return { call, rights: [], signatures, proof, always: true };
}

export function isOver(endsAt: Right['endsAt'], now: bigint): boolean {
  return endsAt !== 'never' && endsAt <= now;
}

/** Whether the list shows every right in the contract, so that ending all ends nothing unseen. */
export function isWhole(list: RightsList, contract: Address): boolean {
  return !list.gaps.some((gap) => gap.contract === contract);
}
