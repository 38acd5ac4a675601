import type { Address, Client } from 'viem';
import { Anchor } from '../chain/anchor.ts';
import { confirmChain } from '../chain/head.ts';
import { Reader, type Patience } from '../chain/reader.ts';
import { view } from '../chain/view.ts';
import { readGrant } from '../dauth/rights.ts';
import { InputError, NodeError } from '../errors/classes.ts';
import { IDAuth, IDAuthViews } from '../generated/abis.ts';
import type { Grant } from '../model/rights.ts';
import { declares, type Place } from '../model/system.ts';
import { inspect } from '../rights/inspect.ts';
import { formatChain } from '../text/chains.ts';
import {
  loweredBounds,
  loweredTerms,
  termsOf,
  type LoweredBound,
  type LoweredTerm,
} from './lower.ts';
import { checkRequest, type CheckedRequest, type GrantRequest } from './request.ts';

export interface ReadOptions {
  patience?: Partial<Patience>;
  signal?: AbortSignal;
}

export interface GrantOutcome {
  /** `lowered`: there is a grant, and it allows less than was asked. */
  state: 'granted' | 'lowered' | 'absent';
  grant: Grant | undefined;
  lowered: LoweredTerm[];
  /** There if it is a budget whose further terms allow less. `lowered` may then be empty. */
  loweredBounds?: LoweredBound[];
}

/**
 * What the account has granted, as a recent block of the request's chain shows it. It throws if no
 * such block can be read. The account must be one that you know to be your user's.
 */
export async function checkGrantRequest(
  client: Client,
  request: GrantRequest & { account: Address },
  options: ReadOptions = {},
): Promise<GrantOutcome> {
  const asked = checkRequest(request);
  if (!asked.account) throw new InputError('Name the account whose grant is to be checked.');
  const { place, grant, callable, doubt } = await readPresentGrant(
    client,
    asked,
    asked.account,
    options,
  );
  if (doubt) throw new NodeError(doubt);
  if (!grant) return { state: 'absent', grant, lowered: [] };
  const functions = grant.functions.filter((name) => callable.split(' ').includes(name));
  const given = { ...termsOf(grant), functions };
  const [lowered, bounds] = [loweredTerms(asked, given), loweredBounds(asked, given, place.now)];
  if (bounds.length > 0) return { state: 'lowered', grant, lowered, loweredBounds: bounds };
  return { state: lowered.length > 0 ? 'lowered' : 'granted', grant, lowered };
}

/** The grant that the account has to the request's grantee, if any, and where it was read. */
export async function readPresentGrant(
  client: Client,
  { chainId, contract: address, grantee }: CheckedRequest,
  account: Address,
  { patience, signal }: ReadOptions,
) {
  const anchor = await Anchor.drop(new Reader(client, patience, signal), { chainId });
  const node = anchor.client();
  const contract = await inspect(node, address);
  if (!contract) {
    throw new InputError(`There is no contract at ${address} on ${formatChain(chainId)}.`);
  }
  // Without the views, a grant could be neither checked nor found again.
  if (!declares(contract, IDAuth) || !declares(contract, IDAuthViews)) {
    throw new InputError(`The contract at ${address} has no grants that can be read back.`);
  }
  const place: Place = { client: node, contract, account, now: anchor.now };
  const [grant, callable] = await Promise.all([
    readGrant(place, account, grantee),
    view(node, address, IDAuthViews, 'callableFuncNames', []),
  ]);
  await confirmChain(anchor.reader, chainId);
  return { place, grant, callable, doubt: anchor.doubt };
}
