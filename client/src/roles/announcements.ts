import {
  encodeAbiParameters,
  getAbiItem,
  keccak256,
  parseAbiParameters,
  parseEventLogs,
  size,
  slice,
  toFunctionSelector,
  zeroHash,
  type Address,
  type Hex,
  type Log,
} from 'viem';
import { view } from '../chain/view.ts';
import {
  IAccessControl,
  IAccessControlDefaultAdminRules as RULES,
  IDelayedRoles,
} from '../generated/abis.ts';
import type { Announcement } from '../model/announcements.ts';
import { identify } from '../model/rights.ts';
import { declares, type Place, type Searcher, type SearchPlace } from '../model/system.ts';
import { DEFAULT_ADMIN_ROLE } from '../text/role-names.ts';

const SCHEDULED = getAbiItem({ abi: IDelayedRoles, name: 'OperationScheduled' });
const DELAY_CHANGED = getAbiItem({ abi: IDelayedRoles, name: 'RoleDelayChanged' });
const GUARDIAN_CHANGED = getAbiItem({ abi: IDelayedRoles, name: 'RoleGuardianChanged' });
const REVOKE = toFunctionSelector(getAbiItem({ abi: IAccessControl, name: 'revokeRole' }));
const OPERATION = parseAbiParameters('address caller, address target, bytes data');

type Found = Promise<Announcement | undefined>;

/** All that waits in a contract. It is the same for every account, and none of it is a right. */
export const announcements: Searcher = {
  async search(place) {
    if (!declares(place.contract, IDelayedRoles)) return undefined;
    return {
      clues: [{ event: SCHEDULED }, { event: DELAY_CHANGED }, { event: GUARDIAN_CHANGED }],
      find: async () => [],
      async findAnnouncements(logs) {
        const ofAdmin = declares(place.contract, RULES) ? (['admin', 'admin-delay'] as const) : [];
        const found = await Promise.all([
          place.confirm(
            [...ofAdmin],
            (kind) => (kind === 'admin' ? readHandover : readHandoverDelay)(place),
            () => false,
          ),
          place.confirm(
            onceDelayedIn(logs),
            (role) => readShorterDelay(place, role, logs),
            () => false,
          ),
          findCalls(place, logs),
        ]);
        return found.flat();
      },
    };
  },
};

/** The roles that `logs` show to have had a delay. */
function onceDelayedIn(logs: Log[]): Hex[] {
  return [...new Set(parseEventLogs({ abi: [DELAY_CHANGED], logs }).map((log) => log.args.role))];
}

/** The roles of which `logs` suggest that `guardian` may guard them. */
export function mayBeGuardedIn(logs: Log[], guardian: Hex): Hex[] {
  const wards = parseEventLogs({ abi: [GUARDIAN_CHANGED], logs, args: { guardian } });
  return [...onceDelayedIn(logs), ...wards.map((log) => log.args.role)];
}

/** What `logs` show to have been announced or changed, by the id that a list would give it. */
export function announcedIn(contract: Address, logs: Log[]) {
  return parseEventLogs({ abi: [SCHEDULED, DELAY_CHANGED], logs }).map((log) => {
    const { id } =
      log.eventName === 'OperationScheduled'
        ? identify('call', contract, log.args.operationId, log.args.nonce)
        : identify('delay', contract, log.args.role, log.args.delay, log.args.effect);
    return { id, log };
  });
}

export function readDelay({ client, contract }: Place, role: Hex) {
  return view(client, contract.address, IDelayedRoles, 'getRoleDelay', [role]);
}

/** The guardians that these roles have. */
export async function readGuardians({ client, contract }: Place, roles: readonly Hex[]) {
  const guardians = await Promise.all(
    roles.map((role) => view(client, contract.address, IDelayedRoles, 'getRoleGuardian', [role])),
  );
  return [...new Set(guardians)].filter((it) => it !== zeroHash);
}

async function findCalls(place: SearchPlace, logs: Log[]): Promise<Announcement[]> {
  const { client, contract, now } = place;
  const events = parseEventLogs({ abi: [SCHEDULED], logs }).map((log) => log.args);
  if (events.length === 0) return [];
  const life = BigInt(await view(client, contract.address, IDelayedRoles, 'expiration', []));
  const unlapsed = events.filter((it) => BigInt(it.schedule) + life > now);
  // A stolen key can announce any number of calls, which must not hide the rights that end it.
  return place.confirm(
    unlapsed.map((it) => [it.caller, it.data] as const),
    (call) => readCall(place, ...call, life),
    () => true,
  );
}

async function readCall(place: Place, caller: Address, data: Hex, life: bigint): Found {
  const {
    client,
    contract: { address },
  } = place;
  // Not the event's own id, so that the views confirm the very bytes which are shown.
  const operationId = keccak256(encodeAbiParameters(OPERATION, [caller, address, data]));
  const readyAt = BigInt(await view(client, address, IDelayedRoles, 'getSchedule', [operationId]));
  if (readyAt === 0n) return undefined;
  const [nonce, roles] = await Promise.all([
    view(client, address, IDelayedRoles, 'getNonce', [operationId]),
    view(client, address, IDelayedRoles, 'getOperationRoles', [operationId]),
  ]);
  return {
    ...identify('call', address, operationId, nonce),
    operationId,
    nonce,
    caller,
    data,
    readyAt,
    endsAt: readyAt + life,
    roles: [...roles],
    ...(roles.length === 0 && { removesWith: await readRemovingRole(place, data) }),
    guardians: await readGuardians(place, roles),
  };
}

async function readRemovingRole({ client, contract }: Place, data: Hex): Promise<Hex> {
  if (!data.startsWith(REVOKE) || size(data) < 36) return DEFAULT_ADMIN_ROLE;
  return view(client, contract.address, IAccessControl, 'getRoleAdmin', [slice(data, 4, 36)]);
}

/** A thief's small cuts each wait too briefly to be seen, so those that can be undone are one entry. */
async function readShorterDelay(place: Place, role: Hex, logs: Log[]): Found {
  const { client, contract } = place;
  const [[delay, pendingDelay, pendingEffect], [formerDelay, until]] = await Promise.all([
    readDelay(place, role),
    view(client, contract.address, IDelayedRoles, 'getRoleDelayCut', [role]),
  ]);
  const newDelay = pendingEffect ? pendingDelay : delay;
  if (formerDelay <= newDelay) return undefined;
  // `logs` have the newest first.
  const [latest] = parseEventLogs({ abi: [DELAY_CHANGED], logs, args: { role } });
  const effect = pendingEffect || (latest?.args.effect ?? 0);
  return {
    ...identify('delay', contract.address, role, newDelay, effect),
    role,
    delay: formerDelay,
    newDelay,
    readyAt: BigInt(effect),
    endsAt: BigInt(until),
    guardians: await readGuardians(place, [role]),
  };
}

async function readHandover(place: Place): Found {
  const { client, contract } = place;
  const [successor, schedule] = await view(
    client,
    contract.address,
    RULES,
    'pendingDefaultAdmin',
    [],
  );
  if (schedule === 0) return undefined;
  return {
    ...identify('admin', contract.address, successor, schedule),
    successor,
    ...(await afterSchedule(place, schedule)),
  };
}

async function readHandoverDelay(place: Place): Found {
  const { client, contract } = place;
  const [delay, [newDelay, schedule]] = await Promise.all([
    view(client, contract.address, RULES, 'defaultAdminDelay', []),
    view(client, contract.address, RULES, 'pendingDefaultAdminDelay', []),
  ]);
  if (schedule === 0) return undefined;
  return {
    ...identify('admin-delay', contract.address, newDelay, schedule),
    delay,
    newDelay,
    ...(await afterSchedule(place, schedule)),
  };
}

/** In the default administrator's rules, a schedule is the last second of the wait. */
async function afterSchedule(place: Place, schedule: number) {
  return {
    readyAt: BigInt(schedule) + 1n,
    guardians: await readGuardians(place, [DEFAULT_ADMIN_ROLE]),
  };
}
