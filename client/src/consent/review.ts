import { erc20Abi, type Address, type Client } from 'viem';
import { ifAnswered, view } from '../chain/view.ts';
import { InputError } from '../errors/classes.ts';
import { IDAuthBudgets, IDAuthLimits } from '../generated/abis.ts';
import type { ContractInfo, Grant } from '../model/rights.ts';
import { declares, isOver } from '../model/system.ts';
import { readPresentGrant, type ReadOptions } from './outcome.ts';
import type { CheckedRequest } from './request.ts';

/** What the holder's own node says of a request. */
export interface Review {
  account: Address;
  contract: ContractInfo;
  /** The chain's time. */
  now: bigint;
  balance: bigint | undefined;
  supply: bigint | undefined;
  /** Those of the request's functions that a limit can count. */
  metered: string[];
  /** The grant that a new one would replace. */
  existing: Grant | undefined;
  /** Why all this may be out of date, if it may be. */
  doubt: string | undefined;
}

/** Throws an `InputError` if the request cannot be granted as it stands. */
export async function reviewRequest(
  node: Client,
  request: CheckedRequest,
  account: Address,
  options: ReadOptions = {},
): Promise<Review> {
  const present = await readPresentGrant(node, request, account, options);
  const { place, grant: existing, callable, doubt } = present;
  const { client, contract, now } = place;
  const { address } = contract;
  const hasLimits = declares(contract, IDAuthLimits);
  const hasBudgets = declares(contract, IDAuthBudgets);
  const { budget } = request;
  const [counted, paying, balance, supply] = await Promise.all([
    hasLimits ? view(client, address, IDAuthLimits, 'meteredFuncNames', []) : '',
    budget && hasBudgets ? view(client, address, IDAuthBudgets, 'payingFuncNames', []) : '',
    ifAnswered(view(client, address, erc20Abi, 'balanceOf', [account])),
    ifAnswered(view(client, address, erc20Abi, 'totalSupply', [])),
  ]);
  const firstNotIn = (names: string) =>
    request.functions.find((it) => !names.split(' ').includes(it));
  const [uncallable, unmetered] = [firstNotIn(callable), firstNotIn(counted)];
  const unmarked = budget && budget.recipients !== 'anyone' && firstNotIn(paying);
  const isLimited = request.allowance !== 'unlimited' || budget !== undefined;
  const problem = [
    isOver(request.until, now) && 'The grant that it asks for would already have ended.',
    request.grantee === account && 'It asks this account for a grant to itself.',
    uncallable && `The contract does not let a grantee call "${uncallable}".`,
    budget && !hasBudgets && 'It asks for a budget, and the contract cannot keep to one.',
    isLimited && !hasLimits && 'It asks for a limit, and the contract cannot keep to one.',
    isLimited && unmetered && `It asks for a limit, and none would hold for "${unmetered}".`,
    unmarked && `It names recipients, and none would hold for "${unmarked}".`,
  ].find(Boolean);
  if (problem) throw new InputError(problem);
  const metered = request.functions.filter((it) => counted.split(' ').includes(it));
  return { account, contract, now, balance, supply, metered, existing, doubt };
}
