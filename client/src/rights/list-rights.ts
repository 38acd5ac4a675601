import type { Address, Client } from 'viem';
import { Anchor } from '../chain/anchor.ts';
import { confirmChain } from '../chain/head.ts';
import { Reader, type Patience } from '../chain/reader.ts';
import { InputError, WrongChainError } from '../errors/classes.ts';
import { explainError } from '../errors/explain.ts';
import { isOver } from '../model/system.ts';
import { parseAddress } from '../input/address.ts';
import { toWhole } from '../input/numbers.ts';
import { distinct, groupBy } from '../util/collections.ts';
import { byDanger } from './danger.ts';
import { Survey, type Progress } from './survey.ts';
import type { Gap, Right, RightsList } from '../model/rights.ts';

export interface ListRightsParameters {
  account: Address;
  contracts: readonly Address[];
  /** Where the search for events starts. The default is 0. */
  fromBlock?: number | bigint;
  /** Your word that no contract is older than `fromBlock`, for a node that cannot say. */
  noOlderContracts?: boolean;
  /** The chain that the node must be on. The default is the client's. */
  chainId?: number;
  /** The names of your roles, for `describeRight`. */
  roleNames?: readonly string[];
  patience?: Partial<Patience>;
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** All that an account has granted and all that it holds. Check `complete` before you trust it. */
export async function listRights(
  client: Client,
  parameters: ListRightsParameters,
): Promise<RightsList> {
  const { patience, signal, onProgress, noOlderContracts = false } = parameters;
  const account = parseAddress(parameters.account);
  const addresses = distinct(parameters.contracts.map(parseAddress));
  if (addresses.length === 0) throw new InputError('Name at least one contract to search.');
  const fromBlock = toWhole(parameters.fromBlock ?? 0, 'The starting block');

  const reader = new Reader(client, patience, signal);
  const chainId = parameters.chainId ?? client.chain?.id;
  const anchor = await Anchor.drop(reader, { chainId }).finally(() => signal?.throwIfAborted());
  const { head } = anchor;
  if (fromBlock > head.number) {
    throw new InputError(`The starting block ${fromBlock} is after the latest, ${head.number}.`);
  }
  const range = { fromBlock, toBlock: head.number };
  const survey = new Survey({
    anchor,
    account,
    range,
    noOlderContracts,
    onProgress,
  });
  const found = await survey.run(addresses);
  const { gaps, contracts } = survey;
  const message = await doubtAbout(anchor, gaps);
  signal?.throwIfAborted();

  if (message) {
    const fromBlock = head.number + 1n;
    for (const { address: contract } of contracts) {
      gaps.push({ contract, reason: 'events', cause: 'node-behind', message, fromBlock });
    }
  }
  const unique = [...groupBy(found, (right) => right.id).values()].map(([it]) => it);
  const rights = (message ? unique.map(markLapsed) : unique).sort(byDanger);
  const isHeld = (right: Right) => right.holder === account && right.grantor !== account;
  return {
    account,
    chainId: head.chainId,
    ...range,
    complete: gaps.length === 0,
    gaps,
    granted: rights.filter((right) => !isHeld(right)),
    held: rights.filter(isHeld),
    contracts,
    ...(parameters.roleNames && { roleNames: parameters.roleNames }),
    requests: reader.requests,
  };
}

/** Why the blocks that were read may not be the chain's latest, if they may not be. */
async function doubtAbout({ reader, head, doubt }: Anchor, gaps: Gap[]) {
  try {
    await confirmChain(reader, head.chainId);
  } catch (error) {
    if (error instanceof WrongChainError) throw error;
    return doubt ?? (gaps.length > 0 ? undefined : explainError(error));
  }
  return doubt;
}

/** Not dropped, since a device's clock is no evidence that a right has ended. */
function markLapsed(right: Right): Right {
  return isOver(right.endsAt, BigInt(Math.floor(Date.now() / 1000)))
    ? { ...right, lapsed: true }
    : right;
}
