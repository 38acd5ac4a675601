import { getAbiItem, parseEventLogs, type Address, type Log } from 'viem';
import { callTo } from '../chain/call.ts';
import { eventFilter } from '../chain/scan-logs.ts';
import { view } from '../chain/view.ts';
import { explainError } from '../errors/explain.ts';
import {
  IDAuth,
  IDAuthBudgets,
  IDAuthLimits,
  IDAuthListing,
  IDAuthViews,
} from '../generated/abis.ts';
import { fromExpiry } from '../input/time.ts';
import {
  cancellation,
  declares,
  isOver,
  type Clue,
  type Place,
  type SearchPlace,
  type System,
} from '../model/system.ts';
import type { Grant, Limit } from '../model/rights.ts';
import { groupBy } from '../util/collections.ts';
import {
  canPassOn,
  GRANT_BUDGET,
  identifyGrant,
  passedIn,
  readBudget,
  readParents,
  searchPassed,
} from './budget-tree.ts';
import { grantLists, outgoingLists, type Pair } from './lists.ts';
import { plan } from './plan.ts';

const GRANT = getAbiItem({ abi: IDAuth, name: 'Grant' });

export const grants: System<Grant> = {
  kinds: ['grant'],
  interfaces: [IDAuth, IDAuthViews, IDAuthLimits, IDAuthListing, IDAuthBudgets],

  async search(place) {
    if (!declares(place.contract, IDAuth)) return undefined;
    if (!declares(place.contract, IDAuthViews)) {
      place.addGap('unlistable', 'The contract has DAuth, but no view that could confirm a grant.');
      return undefined;
    }
    const lists = await grantLists(place);
    // ERC-1207 indexes nothing, so everyone's grants are fetched, and then sifted.
    const clues: Clue[] = [{ event: GRANT, isInData: true }];
    if (declares(place.contract, IDAuthBudgets)) {
      clues.push({ event: GRANT_BUDGET, accountIn: ['authorizer'] });
    }
    return {
      clues: lists.isWhole ? [] : clues,
      async find(logs) {
        // A stolen key can pass on any number of budgets, which must not hide its own.
        const passed = new Set(passedIn(logs).map(String));
        const logged = parseEventLogs({ abi: [GRANT], logs })
          .map(({ args }) => [args.authorizer, args.grantee] as const)
          .filter((pair) => pair.includes(place.account));
        const found = await lists.confirm(logged, (pairs) => {
          // The callable functions then share a request with the grants.
          if (pairs.length > 0) void withSwitches(place, []);
          return place.confirm(
            pairs,
            (pair) => readGrant(place, ...pair),
            (pair) => pair[0] !== place.account || passed.has(String(pair)),
          );
        });
        const below = await findPassedOn(place, found, lists.isWhole ? undefined : logs);
        return found.length > 0 ? withSwitches(place, [...found, ...below]) : [];
      },
    };
  },

  async holds({ grantor, holder }, place) {
    return (await readGrant(place, grantor, holder)) !== undefined;
  },

  cancellations(contract, { account }) {
    if (!declares(contract, IDAuthLimits)) return [];
    const call = callTo(contract.address, IDAuthLimits, 'cancelGrantSignatures', []);
    const proof = eventFilter(contract.address, IDAuthLimits, 'CancelGrantSignatures', [account]);
    return [cancellation('grants', call, proof)];
  },

  plan,
};

/**
 * The budgets below those that the account holds. No event of the deeper ones names the account, so
 * they are found by their authorizers: in the contract's lists, if there are no `logs`.
 */
async function findPassedOn(place: SearchPlace, found: Grant[], logs: Log[] | undefined) {
  const { account } = place;
  const held = found.filter((it) => it.holder === account && it.grantor !== account);
  const authorizers = held.filter(canPassOn).map((it) => it.grantor);
  if (authorizers.length === 0 || place.postpones()) return [];
  const readIfBelow = async (pair: Pair) =>
    (await readParents(place, ...pair)).includes(account) ? readGrant(place, ...pair) : undefined;
  const confirm = (pairs: Pair[]) => place.confirm(pairs, readIfBelow, () => true);
  try {
    if (!logs) return await (await outgoingLists(place, authorizers)).confirm([], confirm);
    return await confirm(
      await searchPassed(place, authorizers, heldSince(account, authorizers, logs)),
    );
  } catch (error) {
    // Anyone can give the account a budget, which must not cost it the rest of its list.
    place.addGap(
      'views',
      `What the account has passed on could not be read. ${explainError(error)}`,
    );
    return [];
  }
}

/** A block no later than any in which the account got its present budget from one of these. */
function heldSince(account: Address, authorizers: Address[], logs: Log[]): bigint {
  const received = parseEventLogs({ abi: [GRANT], logs }).filter(
    (it) => it.args.grantee === account,
  );
  const byAuthorizer = groupBy(received, (log) => log.args.authorizer);
  const blocks = authorizers.map((it) => byAuthorizer.get(it)?.[0].blockNumber ?? 0n);
  return blocks.reduce((a, b) => (a < b ? a : b));
}

/** If the list of callable functions cannot be read, every function is taken to work. */
async function withSwitches({ client, contract }: Place, found: Grant[]): Promise<Grant[]> {
  const reading = view(client, contract.address, IDAuthViews, 'callableFuncNames', []);
  const callable = (await reading.catch(() => undefined))?.split(' ');
  return found.map((grant) => {
    const switchedOff = grant.functions.filter((name) => callable && !callable.includes(name));
    return switchedOff.length > 0 ? { ...grant, switchedOff } : grant;
  });
}

export async function readGrant(
  place: Place,
  grantor: Address,
  holder: Address,
): Promise<Grant | undefined> {
  const { client, contract, account, now } = place;
  const [invokes, expireAt] = await view(client, contract.address, IDAuthViews, 'grantOf', [
    grantor,
    holder,
  ]);
  if (isOver(fromExpiry(expireAt), now)) return undefined;
  const hasLimits = declares(contract, IDAuthLimits);
  const [limit, budget] = await Promise.all([
    hasLimits ? readLimit(place, grantor, holder) : undefined,
    declares(contract, IDAuthBudgets) ? readBudget(place, grantor, holder) : undefined,
  ]);
  return {
    ...identifyGrant(contract.address, grantor, holder),
    grantor,
    holder,
    endsAt: fromExpiry(expireAt),
    revocable:
      grantor === account || (holder === account ? hasLimits : budget?.passedBy[0] === account),
    functions: invokes.split(' ').filter(Boolean),
    limit,
    ...(budget && { budget }),
  };
}

async function readLimit(
  { client, contract }: Place,
  grantor: Address,
  holder: Address,
): Promise<Limit | undefined> {
  const [allowance, period, remaining, refill, stamp] = await view(
    client,
    contract.address,
    IDAuthLimits,
    'limitOf',
    [grantor, holder],
  );
  if (allowance === 0n) return undefined;
  return { allowance, period, remaining, nextRefill: refill || undefined, stamp };
}
