import { callTo } from '../chain/call.ts';
import { eventFilter } from '../chain/scan-logs.ts';
import { IKeyring, IKeyringLocks, IKeys, IKeysExtensions } from '../generated/abis.ts';
import { groupBy } from '../util/collections.ts';
import { declares, isWhole, type Step } from '../model/system.ts';
import type { ContractInfo, Key, RightsList } from '../model/rights.ts';
import { ADMIN_LOCK } from './terms.ts';

export function plan(rights: Key[], contract: ContractInfo, list: RightsList): Step[] {
  const isOwn = (key: Key) => key.holder === list.account;
  const listed = [...list.granted, ...list.held].filter(
    (it): it is Key => it.kind === 'key' && it.contract === contract.address,
  );
  const canChange = declares(contract, IKeyringLocks) && isWhole(list, contract.address);
  // Other administrators go first, and the account's own admin key last, since the rest need it.
  const order = (key: Key) => (key.lock !== ADMIN_LOCK ? 1 : isOwn(key) ? 2 : 0);
  const groups = groupBy(
    rights.toSorted((a, b) => order(a) - order(b)),
    (key) => `${order(key)} ${key.lock}`,
  );

  return [...groups.values()].flatMap((keys) => {
    const [first] = keys;
    // Changing the admin lock leaves the sender's own key.
    const reached = listed.filter((key) => key.lock === first.lock && order(key) === order(first));
    if (canChange && keys.length > 1 && keys.length === reached.length) {
      const note =
        'This ends every key to the lock, even one given since the list was read, and any offer of the lock.';
      return [
        {
          call: callTo(contract.address, IKeyringLocks, 'changeLock', [first.lock]),
          rights: keys,
          note,
          always: true,
          proof: eventFilter(contract.address, IKeysExtensions, 'ChangeLock', [first.lock]),
        },
      ];
    }
    return keys.map((key) => (isOwn(key) ? renouncing(key) : revoking(key)));
  });
}

function renouncing(key: Key): Step {
  const appointments = eventFilter(key.contract, IKeys, 'AssignKey', []);
  const note =
    key.lock === ADMIN_LOCK
      ? 'If this is the last admin key, no one can ever grant or revoke a key here again.'
      : undefined;
  return {
    call: callTo(key.contract, IKeys, 'revokeKey', [key.lock]),
    rights: [key],
    note,
    abdicates: key.lock === ADMIN_LOCK ? { appointments } : undefined,
  };
}

function revoking(key: Key): Step {
  const note = key.assignable
    ? 'Any copy that its holder has passed on stays, and is listed by itself.'
    : undefined;
  return {
    call: callTo(key.contract, IKeyring, 'revokeKeyOf', [key.lock, key.holder]),
    rights: [key],
    note,
  };
}
