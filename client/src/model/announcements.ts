import type { Address, Hex } from 'viem';

interface Common {
  /** The same in every list. What is announced anew has another. */
  id: string;
  contract: Address;
  /** The first Unix second at which it can take effect. */
  readyAt: bigint;
  /** The roles whose holders can cancel it, besides the default administrator's. */
  guardians: Hex[];
  /** Its contract is `unverified`. */
  unverified?: boolean;
}

/** A call that its caller can make once it has waited. A change of guardian is one. */
export interface AnnouncedCall extends Common {
  kind: 'call';
  operationId: Hex;
  /** How often this very call has been announced. */
  nonce: number;
  /** The holder of the role, who can cancel it too. */
  caller: Address;
  data: Hex;
  /** The first second at which it no longer works. */
  endsAt: bigint;
  /** The roles that it uses, grants or changes. There are none if it removes a guardian. */
  roles: Hex[];
  /** If it removes a guardian, the role with which it does. `cancelAllAnnouncements` takes that too. */
  removesWith?: Hex;
}

/** A role's shorter delay, which takes effect by itself, and can be undone for a while after. */
export interface AnnouncedDelay extends Common {
  kind: 'delay';
  role: Hex;
  /** What cancelling keeps, or brings back. */
  delay: number;
  newDelay: number;
  /** The first second at which it can no longer be undone. */
  endsAt: bigint;
}

/** An offer of the default administrator's role. */
export interface AnnouncedHandover extends Common {
  kind: 'admin';
  /** The zero address, if the role is to be given up. */
  successor: Address;
}

/** Another delay for hand-overs, which takes effect by itself. A huge one prevents them for good. */
export interface AnnouncedHandoverDelay extends Common {
  kind: 'admin-delay';
  delay: number;
  newDelay: number;
}

/** Something that waits in a contract with delayed roles, and can still be cancelled. */
export type Announcement =
  AnnouncedCall | AnnouncedDelay | AnnouncedHandover | AnnouncedHandoverDelay;
