import {
  getAbiItem,
  pad,
  parseEventLogs,
  toEventSelector,
  zeroAddress,
  type Address,
  type Log,
} from 'viem';
import { view } from '../chain/view.ts';
import { StylusAuthError } from '../errors/classes.ts';
import { IDAuthBudgets } from '../generated/abis.ts';
import { identify, type Budget, type Right } from '../model/rights.ts';
import type { Place, SearchPlace } from '../model/system.ts';
import { fromCap, MAX_DEPTH, MAX_RECIPIENTS } from './budget-terms.ts';
import type { Pair } from './lists.ts';

export const GRANT_BUDGET = getAbiItem({ abi: IDAuthBudgets, name: 'GrantBudget' });

export async function readBudget(place: Place, ...pair: Pair): Promise<Budget | undefined> {
  const { client, contract } = place;
  const [terms, [, totalLeft], passedBy] = await Promise.all([
    view(client, contract.address, IDAuthBudgets, 'budgetOf', pair),
    view(client, contract.address, IDAuthBudgets, 'budgetLeft', pair),
    readParents(place, ...pair),
  ]);
  const [invokes, startsAt, , , , perCall, total, depth, anyRecipient, recipients] = terms;
  if (!invokes) return undefined;
  if (recipients.length > MAX_RECIPIENTS) {
    throw new StylusAuthError(`A budget lists over ${MAX_RECIPIENTS} recipients.`);
  }
  return {
    startsAt,
    perCall: fromCap(perCall),
    total: fromCap(total),
    totalLeft: fromCap(total) === 'unlimited' ? 'unlimited' : totalLeft,
    recipients: anyRecipient ? 'anyone' : [...recipients],
    depth,
    passedBy,
  };
}

/** The grantees above a budget, its parent first. */
export async function readParents({ client, contract }: Place, ...[authorizer, grantee]: Pair) {
  const parents: Address[] = [];
  while (parents.length < MAX_DEPTH) {
    const [parent, level] = await view(client, contract.address, IDAuthBudgets, 'budgetParent', [
      authorizer,
      parents.at(-1) ?? grantee,
    ]);
    if (parent !== zeroAddress) parents.push(parent);
    if (parent === zeroAddress || level <= 1) break;
  }
  return parents;
}

/** The pairs to which `logs` show that a budget was once passed on. */
export function passedIn(logs: Log[]): Pair[] {
  return parseEventLogs({ abi: [GRANT_BUDGET], logs }).flatMap(({ args }) =>
    args.parent === zeroAddress ? [] : [[args.authorizer, args.grantee] as const],
  );
}

/** Searches for what was passed on of these authorizers' budgets. */
export async function searchPassed(place: SearchPlace, authorizers: Address[], fromBlock: bigint) {
  // A public node gives far fewer blocks to a filter that has a list.
  const only = authorizers.length === 1 ? pad(authorizers[0] as Address) : null;
  const logs = await place.readEvents([toEventSelector(GRANT_BUDGET), only], fromBlock);
  return passedIn(logs).filter(([authorizer]) => authorizers.includes(authorizer));
}

/** The ids of the grants with which a right ends, its parent's first. */
export function idsAbove(right: Right): string[] {
  if (right.kind !== 'grant') return [];
  return (right.budget?.passedBy ?? []).map(
    (parent) => identifyGrant(right.contract, right.grantor, parent).id,
  );
}

export function identifyGrant(contract: Address, ...pair: Pair) {
  return identify('grant', contract, ...pair);
}

export function canPassOn(right: Right): boolean {
  return right.kind === 'grant' && (right.budget?.depth ?? 0) > 0;
}
