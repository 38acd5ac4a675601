import { getAbiItem, parseEventLogs, type Log } from 'viem';
import { view } from '../chain/view.ts';
import {
  IAuthorisationExtensions,
  IAuthorisationGuard,
  IAuthorisationListing,
  IERC926,
  IERC927,
  IERC927Management,
  IManagerRevocation,
} from '../generated/abis.ts';
import { fromExpiry } from '../input/time.ts';
import { groupBy } from '../util/collections.ts';
import type { Lists } from '../model/lists.ts';
import { declares, isOver, type Place, type SearchPlace, type System } from '../model/system.ts';
import { identify, type Authorisation, type Manager, type Right } from '../model/rights.ts';
import { authorisationLists, type Key } from './lists.ts';
import { MANAGING, mayManage } from './managing.ts';
import { plan } from './plan.ts';
import { standings } from './providers.ts';

const AUTHORISE = getAbiItem({ abi: IERC927Management, name: 'AuthoriseCaller' });

export const authorisations: System<Authorisation | Manager> = {
  kinds: ['authorisation', 'manager'],
  interfaces: [
    IERC926,
    IERC927,
    IAuthorisationGuard,
    IAuthorisationExtensions,
    IManagerRevocation,
    IAuthorisationListing,
  ],

  async search(place) {
    const has = declares.bind(undefined, place.contract);
    if (has(IAuthorisationExtensions)) {
      const lists = await authorisationLists(place);
      return {
        clues: lists.isWhole ? [] : [{ event: AUTHORISE, accountIn: ['owner', 'caller'] }],
        find: (logs) => find(place, logs, lists),
      };
    }
    if (has(IERC927))
      place.addGap(
        'unlistable',
        'The contract is an ERC-927 provider that has no way to list its authorisations.',
      );
    // A registry or a guard keeps no rights. It leads to the provider that does.
    return has(IERC926) || has(IAuthorisationGuard)
      ? { clues: [], find: async () => [] }
      : undefined;
  },

  async holds(right, place) {
    // A manager can move itself to other functions than those that were listed.
    const reading = (right.kind === 'manager' ? MANAGING : [right.func]).map((func) =>
      readEnd(place, [right.grantor, right.holder, right.callee, func]),
    );
    return (await Promise.all(reading)).some((end) => !isOver(end, place.now));
  },

  plan,
};

async function find(
  place: SearchPlace,
  logs: Log[],
  lists: Lists<Key>,
): Promise<(Authorisation | Manager)[]> {
  const { contract, contracts, account, now } = place;
  const standingOf = standings(place);
  const logged = parseEventLogs({ abi: [AUTHORISE], logs })
    .filter(({ args }) => [args.owner, args.caller].includes(account))
    .map(({ args }) => [args.owner, args.caller, args.callee, args.func] as const);
  const confirm = (keys: Key[]) =>
    place.confirm(
      keys,
      async (key): Promise<Authorisation | undefined> => {
        const [grantor, holder, callee, func] = key;
        const endsAt = await readEnd(place, key);
        if (isOver(endsAt, now)) return undefined;
        const standing = await standingOf(grantor, callee);
        const revocable = grantor === account;
        return {
          ...identify('authorisation', contract.address, ...key),
          grantor,
          holder,
          endsAt,
          revocable,
          callee,
          func,
          standing,
        };
      },
      ([owner]) => owner !== account,
    );
  const found = await lists.confirm(logged, confirm);

  const providers = contracts.filter((it) => declares(it, IERC927)).map((it) => it.address);
  const manages = (right: Authorisation) =>
    providers.includes(right.callee) && mayManage(right.func);
  const managers = groupBy(found.filter(manages), (it) =>
    [it.grantor, it.holder, it.callee].join(),
  );
  return [...found.filter((right) => !manages(right)), ...[...managers.values()].map(asManager)];
}

function asManager(rights: [Authorisation, ...Authorisation[]]): Manager {
  const { contract, grantor, holder, callee, revocable, standing } = rights[0];
  const later = (a: Right['endsAt'], b: Right['endsAt']) =>
    a === 'never' || (b !== 'never' && a > b) ? a : b;
  return {
    ...identify('manager', contract, grantor, holder, callee),
    grantor,
    holder,
    callee,
    revocable,
    standing,
    endsAt: rights.map((right) => right.endsAt).reduce(later),
    funcs: rights.map((right) => right.func),
  };
}

async function readEnd({ client, contract }: Place, key: Key) {
  return fromExpiry(
    await view(client, contract.address, IAuthorisationExtensions, 'authorisationExpiry', key),
  );
}
