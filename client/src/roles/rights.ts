import { getAbiItem, parseEventLogs, type Address, type Hex, type Log } from 'viem';
import { callTo } from '../chain/call.ts';
import { eventFilter } from '../chain/scan-logs.ts';
import { view } from '../chain/view.ts';
import {
  IAccessControl,
  IAccessControlDefaultAdminRules,
  IDelayedRoles,
  IRoleTerms,
} from '../generated/abis.ts';
import { fromBounds } from '../input/bounds.ts';
import { remembered } from '../util/collections.ts';
import { declares, type Place, type SearchPlace, type Step, type System } from '../model/system.ts';
import { identify, type Role } from '../model/rights.ts';
import { DEFAULT_ADMIN_ROLE } from '../text/role-names.ts';
import { mayBeGuardedIn, readDelay, readGuardians } from './announcements.ts';

const GRANTED = getAbiItem({ abi: IAccessControl, name: 'RoleGranted' });

/** Ours, or those of any other `IAccessControl`. */
export const roles: System<Role> = {
  kinds: ['role'],
  interfaces: [IAccessControl, IRoleTerms, IAccessControlDefaultAdminRules, IDelayedRoles],

  async search(place) {
    if (!declares(place.contract, IAccessControl)) return undefined;
    // The default administrator answers for every role, whoever sent the grant.
    const seesAll = (await readTerms(place, DEFAULT_ADMIN_ROLE, place.account)) !== undefined;
    return {
      clues: [{ event: GRANTED, accountIn: seesAll ? undefined : ['account', 'sender'] }],
      find: (logs) => find(place, logs, seesAll),
    };
  },

  holds: async ({ role, holder }, place) => (await readTerms(place, role, holder)) !== undefined,

  plan(rights, _, { account }) {
    // Administrators go first, and the account's own roles last, since the rest need them.
    const order = (it: Role) =>
      it.holder === account
        ? 3
        : 2 - Number(it.administers) - Number(it.role === DEFAULT_ADMIN_ROLE);
    return rights.toSorted((a, b) => order(a) - order(b)).map((right) => ending(right, account));
  },
};

async function find(place: SearchPlace, logs: Log[], seesAll: boolean): Promise<Role[]> {
  const { client, contract, account } = place;
  const grants = parseEventLogs({ abi: [GRANTED], logs })
    .map((log) => log.args)
    .filter((it) => seesAll || [it.account, it.sender].includes(account));
  const sent = new Set(
    grants.filter((it) => it.sender === account).map((it) => it.role + it.account),
  );
  const candidates = grants.map((it) => [it.role, it.account] as const);
  if (seesAll) candidates.push([DEFAULT_ADMIN_ROLE, account]);

  const adminOf = remembered((role: Hex) =>
    view(client, contract.address, IAccessControl, 'getRoleAdmin', [role]),
  );
  const isHeld = remembered(
    async (role: Hex) => (await readTerms(place, role, account)) !== undefined,
  );
  const delaysOf = remembered(async (role: Hex) =>
    readDelays(place, role, await adminOf(role), logs),
  );
  const found = await place.confirm(
    candidates,
    async ([role, holder]) => {
      const terms = await readTerms(place, role, holder);
      if (!terms) return undefined;
      const adminRole = await adminOf(role);
      const needsHandover =
        role === DEFAULT_ADMIN_ROLE && declares(contract, IAccessControlDefaultAdminRules);
      return {
        ...identify('role', contract.address, role, holder),
        ...terms,
        grantor: holder !== account && sent.has(role + holder) ? account : undefined,
        holder,
        revocable: !needsHandover && (holder === account || (await isHeld(adminRole))),
        role,
        adminRole,
        ...(declares(contract, IDelayedRoles) && (await delaysOf(role))),
      };
    },
    ([, holder]) => holder === account,
  );
  const adminRoles = new Set([DEFAULT_ADMIN_ROLE, ...found.map((it) => it.adminRole)]);
  return found.map((it) => ({ ...it, administers: adminRoles.has(it.role) }));
}

async function readDelays(place: Place, role: Hex, adminRole: Hex, logs: Log[]) {
  // Its hand-over waits, though no event of the delays says so.
  const others = declares(place.contract, IAccessControlDefaultAdminRules)
    ? [DEFAULT_ADMIN_ROLE]
    : [];
  const [[delay], [adminDelay]] = await Promise.all([
    readDelay(place, role),
    readDelay(place, adminRole),
  ]);
  const guardedAmong = [...new Set([...others, ...mayBeGuardedIn(logs, role)])].map(
    async (other) => {
      const [[wardDelay], [guardian]] = await Promise.all([
        readDelay(place, other),
        readGuardians(place, [other]),
      ]);
      const waits = wardDelay > 0 || adminDelay > 0 || others.includes(other);
      return guardian === role && waits ? [other] : [];
    },
  );
  const guards = (await Promise.all(guardedAmong)).flat();
  return { ...(delay > 0 && { delay }), ...(guards.length > 0 && { guards }) };
}

async function readTerms({ client, contract }: Place, role: Hex, holder: Address) {
  const [held, expiration, uses] = declares(contract, IRoleTerms)
    ? await view(client, contract.address, IRoleTerms, 'roleTerms', [role, holder])
    : [await view(client, contract.address, IAccessControl, 'hasRole', [role, holder]), 0n, 0n];
  return held ? fromBounds(expiration, uses) : undefined;
}

function ending(right: Role, account: Address): Step {
  const isOwn = right.holder === account;
  const call = callTo(right.contract, IAccessControl, isOwn ? 'renounceRole' : 'revokeRole', [
    right.role,
    right.holder,
  ]);
  const notes = [
    right.administers &&
      (isOwn
        ? 'If this is its last holder, the roles that it administers may never be granted or revoked again.'
        : 'Any role that its holder has granted stays.'),
    right.delay && 'The calls that its holder has announced under it end too.',
    right.guards &&
      (isOwn
        ? 'If this is its last holder, no guardian is left to cancel the calls that it guards.'
        : "A guardian's role cannot be revoked at once. This call is refused until it has been announced, and has waited."),
  ];
  const appointments = eventFilter(right.contract, IAccessControl, 'RoleGranted', []);
  return {
    call,
    rights: [right],
    note: notes.filter(Boolean).join(' ') || undefined,
    abdicates: isOwn && right.administers ? { appointments } : undefined,
  };
}
