import { getAbiItem, parseEventLogs, type Address } from 'viem';
import { callTo } from '../chain/call.ts';
import { eventFilter } from '../chain/scan-logs.ts';
import { view } from '../chain/view.ts';
import { IDAuth, IDAuthLimits, IDAuthListing, IDAuthViews } from '../generated/abis.ts';
import { fromExpiry } from '../input/time.ts';
import { chunks } from '../util/collections.ts';
import {
  cancellation,
  declares,
  isOver,
  type Place,
  type Step,
  type System,
} from '../model/system.ts';
import { identify, type Grant, type Limit } from '../model/rights.ts';
import { grantLists } from './lists.ts';

const GRANT = getAbiItem({ abi: IDAuth, name: 'Grant' });
/** Well within a transaction's 32 million gas. */
const GRANTEES_AT_ONCE = 200;

export const grants: System<Grant> = {
  kinds: ['grant'],
  interfaces: [IDAuth, IDAuthViews, IDAuthLimits, IDAuthListing],

  async search(place) {
    if (!declares(place.contract, IDAuth)) return undefined;
    if (!declares(place.contract, IDAuthViews)) {
      place.addGap('unlistable', 'The contract has DAuth, but no view that could confirm a grant.');
      return undefined;
    }
    const lists = await grantLists(place);
    return {
      // ERC-1207 indexes nothing, so everyone's grants are fetched, and then sifted.
      clues: lists.isWhole ? [] : [{ event: GRANT, isInData: true }],
      async find(logs) {
        const logged = parseEventLogs({ abi: [GRANT], logs })
          .map(({ args }) => [args.authorizer, args.grantee] as const)
          .filter((pair) => pair.includes(place.account));
        const found = await lists.confirm(logged, (pairs) => {
          // The callable functions then share a request with the grants.
          if (pairs.length > 0) void withSwitches(place, []);
          return place.confirm(
            pairs,
            (pair) => readGrant(place, ...pair),
            ([authorizer]) => authorizer !== place.account,
          );
        });
        return found.length > 0 ? withSwitches(place, found) : [];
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

  plan(rights, contract, { account }) {
    const { address } = contract;
    const given = rights.filter((right) => right.grantor === account);
    const revoking = declares(contract, IDAuthLimits)
      ? chunks(given, GRANTEES_AT_ONCE).map((some): Step => ({
          call: callTo(address, IDAuthLimits, 'revokeMany', [some.map((right) => right.holder)]),
          rights: some,
        }))
      : given.map((right): Step => ({
          call: callTo(address, IDAuth, 'revoke', [right.holder]),
          rights: [right],
        }));
    const renouncing = rights
      .filter((right) => right.grantor !== account)
      .map((right): Step => ({
        call: callTo(address, IDAuthLimits, 'renounceGrant', [right.grantor]),
        rights: [right],
      }));
    for (const step of revoking) {
      if (
        step.rights.some(
          (right) => right.kind === 'grant' && right.functions.some((it) => /approv/i.test(it)),
        )
      ) {
        step.note = 'An approval that a grantee has set stays, and is listed by itself.';
      }
    }
    return [...revoking, ...renouncing];
  },
};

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
  return {
    ...identify('grant', contract.address, grantor, holder),
    grantor,
    holder,
    endsAt: fromExpiry(expireAt),
    revocable: grantor === account || hasLimits,
    functions: invokes.split(' ').filter(Boolean),
    limit: hasLimits ? await readLimit(place, grantor, holder) : undefined,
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
