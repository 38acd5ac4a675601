import { getAbiItem, parseEventLogs, type Address, type Hex } from 'viem';
import { view } from '../chain/view.ts';
import { IKeyring, IKeyringLocks, IKeys, IKeysExtensions } from '../generated/abis.ts';
import { fromBounds } from '../input/bounds.ts';
import { declares, isOver, type Place, type System } from '../model/system.ts';
import { identify, type Key } from '../model/rights.ts';
import { plan } from './plan.ts';
import { ADMIN_LOCK } from './terms.ts';

const ASSIGN = getAbiItem({ abi: IKeys, name: 'AssignKey' });

export const keys: System<Key> = {
  kinds: ['key'],
  interfaces: [IKeys, IKeysExtensions, IKeyring, IKeyringLocks],

  async search(place) {
    const { contract, account } = place;
    if (!declares(contract, IKeys)) return undefined;
    if (!declares(contract, IKeysExtensions)) {
      place.addGap(
        'unlistable',
        "The contract has keys, but no view that could confirm a key's terms.",
      );
      return undefined;
    }
    const admin = declares(contract, IKeyring)
      ? await readKey(place, ADMIN_LOCK, account)
      : undefined;
    return {
      // A grant's event does not say which administrator made it, so each sees every key.
      clues: [{ event: ASSIGN, accountIn: admin ? undefined : ['from', 'to'] }],
      async find(logs) {
        const events = parseEventLogs({ abi: [ASSIGN], logs }).map((log) => log.args);
        const passedOn = new Set(
          events.filter((it) => it.from === account).map((it) => it.id + it.to),
        );
        const own = events.filter(({ from, to }) => admin || [from, to].includes(account));
        const found = await place.confirm(
          own.map(({ id, to }) => [id, to] as const),
          (it) => readKey(place, ...it),
          ([, holder]) => holder === account,
        );
        return [...(admin ? [admin] : []), ...found].map((key) => ({
          ...key,
          grantor: passedOn.has(key.lock + key.holder) ? account : undefined,
          revocable: key.holder === account || mayRevoke(admin, key),
        }));
      },
    };
  },

  async holds({ lock, holder }, place) {
    return (await readKey(place, lock, holder)) !== undefined;
  },

  plan,
};

function mayRevoke(admin: Key | undefined, key: Key): boolean {
  if (!admin || admin.startsAt) return false;
  return (
    key.lock !== ADMIN_LOCK ||
    (admin.assignable && admin.endsAt === 'never' && admin.uses === 'unlimited')
  );
}

async function readKey(
  { client, contract: { address }, now }: Place,
  lock: Hex,
  holder: Address,
): Promise<Key | undefined> {
  const [exists, assignable, expiration, uses] = await view(
    client,
    address,
    IKeysExtensions,
    'keys',
    [lock, holder],
  );
  const bounds = fromBounds(expiration, uses);
  if (!exists || isOver(bounds.endsAt, now)) return undefined;
  const start = await view(client, address, IKeysExtensions, 'keyStart', [lock, holder]);
  const startsAt = start > now ? start : undefined;
  return {
    ...identify('key', address, lock, holder),
    ...bounds,
    grantor: undefined,
    holder,
    revocable: false,
    lock,
    assignable,
    startsAt,
  };
}
