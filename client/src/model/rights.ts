import type { Address, Hex } from 'viem';
import type { Announcement } from './announcements.ts';
import type { BlockRange } from '../util/ranges.ts';

interface Common {
  /** The same in every list of the same chain. */
  id: string;
  /** The contract that keeps the right. */
  contract: Address;
  /** Who gave it. There is none where the contract itself did. */
  grantor: Address | undefined;
  holder: Address;
  /** The first Unix second at which it no longer holds. */
  endsAt: bigint | 'never';
  /** Whether the listed account can end it. */
  revocable: boolean;
  /** Its end has passed by this device's clock, and the node has no block that late. */
  lapsed?: boolean;
  /** Its contract is `unverified`. */
  unverified?: boolean;
}

/** A right between two accounts. */
interface Given extends Common {
  grantor: Address;
}

export interface Limit {
  /** The greatest `uint256` in a budget that has no cap for a period. */
  allowance: bigint;
  /** Seconds. 0 is one allowance in all. */
  period: number;
  /** What can be spent now. In a budget, that is after every level and the total. */
  remaining: bigint;
  nextRefill: bigint | undefined;
  /** For `replaceLimit`. */
  stamp: Hex;
}

/** The terms that a budget has beyond its `Limit`. */
export interface Budget {
  /** Nothing can be spent before this second, and periods run from it. It may be past. */
  startsAt: bigint;
  perCall: bigint | 'unlimited';
  total: bigint | 'unlimited';
  /** What this level alone has left of its total. */
  totalLeft: bigint | 'unlimited';
  recipients: Address[] | 'anyone';
  /** How many further levels it may be passed down. */
  depth: number;
  /** The grantees above it, its parent first. There are none if the grantor gave it. */
  passedBy: Address[];
}

/** A DAuth grant. Its `grantor` is the account that pays, even if a grantee passed it on. */
export interface Grant extends Given {
  kind: 'grant';
  functions: string[];
  /** Those of `functions` that the administrator does not let grantees call for now, if any. */
  switchedOff?: string[];
  limit: Limit | undefined;
  budget?: Budget;
}

/** An ERC-20 allowance. */
export interface Allowance extends Given {
  kind: 'allowance';
  amount: bigint;
  /** Whether the amount is at least all of the token that exists. */
  coversSupply?: boolean;
}

/** An ERC-721 or ERC-1155 approval for all tokens. */
export interface Operator extends Given {
  kind: 'operator';
}

/** An ERC-721 approval for one token. */
export interface TokenApproval extends Given {
  kind: 'token-approval';
  tokenId: bigint;
}

/** Whether the provider that keeps a right is its owner's current one. */
export type Standing = 'current' | 'suspended' | 'unknown';

/** An ERC-927 authorisation. A `func` of zero covers every function. */
export interface Authorisation extends Given {
  kind: 'authorisation';
  callee: Address;
  func: Hex;
  standing: Standing;
}

/** All of one caller's ERC-927 rights to manage the provider `callee`. */
export interface Manager extends Given {
  kind: 'manager';
  callee: Address;
  funcs: Hex[];
  standing: Standing;
}

/** What a delegate may prove that its vault owns. The last two need a registry with amounts. */
export type Scope =
  | { type: 'wallet' }
  | { type: 'contract'; contract: Address }
  | { type: 'token'; contract: Address; tokenId: bigint }
  | { type: 'erc20'; contract: Address; amount: bigint }
  | { type: 'erc1155'; contract: Address; tokenId: bigint; amount: bigint };

export interface Delegation extends Given {
  kind: 'delegation';
  scope: Scope;
  /** The one purpose that it serves. Without one it serves all. */
  rights: Hex | undefined;
}

export interface Key extends Common {
  kind: 'key';
  lock: Hex;
  assignable: boolean;
  uses: bigint | 'unlimited';
  /** There if the key does not unlock yet. */
  startsAt: bigint | undefined;
}

export interface Role extends Common {
  kind: 'role';
  role: Hex;
  uses: bigint | 'unlimited';
  /** The role whose holders grant and revoke this one. */
  adminRole: Hex;
  /** Whether it is the default administrator's, or the `adminRole` of any role in the list. */
  administers: boolean;
  /** The seconds for which its calls wait, if they do. */
  delay?: number;
  /** The roles whose guardian it is, if revoking it therefore waits. */
  guards?: Hex[];
}

/** An offer of an administrator's place. */
export interface Handover extends Given {
  kind: 'handover';
  /** The default administrator's role, or the administration of DAuth's callable list. */
  office: 'roles' | 'dauth';
  /** The first second at which it can be accepted, if it has to wait. */
  startsAt: bigint | undefined;
}

/** An identity in a sub-account wallet, whose key is the holder. */
export interface Identity extends Common {
  kind: 'identity';
  ident: Hex;
}

export type Right =
  | Grant
  | Allowance
  | Operator
  | TokenApproval
  | Authorisation
  | Manager
  | Delegation
  | Key
  | Role
  | Handover
  | Identity;

/** Whatever the account has signed for one contract and no one has submitted. No chain can list it. */
export interface Signatures {
  id: string;
  kind: 'signatures';
  contract: Address;
  /** What such a signature would give or do. */
  of: 'grants' | 'delegations' | 'actions';
}

export interface ContractInfo {
  address: Address;
  /** Those of the ERC-165 ids that matter here which it declares. */
  interfaces: Hex[];
  /** Whether it answers ERC-20's `allowance`. */
  hasAllowances: boolean;
  /** The contract's own word, which anyone can choose. Show the address beside it. */
  name: string | undefined;
  symbol: string | undefined;
  decimals: number | undefined;
  /** It was found by its own events, and the account is not known to have used it. It may be spam. */
  unverified?: boolean;
}

/** A reason why rights in a contract may be missing from a list. */
export interface Gap extends Partial<BlockRange> {
  /** The zero address stands for contracts that were not found. */
  contract: Address;
  reason: 'no-code' | 'unrecognised' | 'unlistable' | 'earlier-blocks' | 'events' | 'views';
  /** Narrows the reason: a frozen Stylus program, a node that lags, or one that withholds events. */
  cause?: 'expired' | 'node-behind' | 'no-events';
  /** Nothing failed: the search has not got this far. Pass the list's `memory` to go on. */
  unsearched?: boolean;
  /** A sentence about the contract, which does not name it. */
  message: string;
}

/** What a search has read, for the next to start from. It is plain JSON, whose fields may change. */
export interface SearchMemory {
  readonly subject: string;
}

export interface RightsList extends BlockRange {
  account: Address;
  chainId: number;
  /** If this is false, an empty list does not mean that nothing is granted. */
  complete: boolean;
  gaps: Gap[];
  /** What others may do by the account's leave, the most dangerous first. */
  granted: Right[];
  /** What the account may do, in the same order. */
  held: Right[];
  /** All that waits in the contracts, whoever announced it. There if any of them has delays. */
  announcements?: Announcement[];
  /** The chain's time when the search began. It comes with `announcements`. */
  now?: bigint;
  contracts: ContractInfo[];
  /** Whether the contracts were found from the account alone. */
  discovered?: boolean;
  memory?: SearchMemory;
  /** As they were given to the search. */
  roleNames?: readonly string[];
  /** How many requests the list took, retries included. */
  requests: number;
}

/** A right's kind, its contract and whatever else tells it from others. */
export function identify<const Kind extends (Right | Signatures | Announcement)['kind']>(
  kind: Kind,
  contract: Address,
  ...parts: (string | bigint | number)[]
) {
  return { id: [kind, contract, ...parts].join(':').toLowerCase(), kind, contract };
}
