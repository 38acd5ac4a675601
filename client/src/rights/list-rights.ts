import { zeroAddress, type Address, type Client } from 'viem';
import { Anchor } from '../chain/anchor.ts';
import { confirmChain } from '../chain/head.ts';
import { Reader, type Patience } from '../chain/reader.ts';
import { InputError, WrongChainError } from '../errors/classes.ts';
import { explainError } from '../errors/explain.ts';
import { isOver, type Searcher } from '../model/system.ts';
import { parseAddress } from '../input/address.ts';
import { toWhole } from '../input/numbers.ts';
import { distinct } from '../util/collections.ts';
import { byDanger, inOrderOfUrgency } from './danger.ts';
import { Survey, type Progress } from './survey.ts';
import { searchers } from './systems.ts';
import type { Right, RightsList, SearchMemory } from '../model/rights.ts';

export interface ListRightsParameters {
  account: Address;
  /** Without them, they are found from the account's events and the known registries. */
  contracts?: readonly Address[];
  /** The oldest block whose events are searched. The default is 0. */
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
  /** Gets the rights so far while older blocks are searched. Such a list is never complete. */
  onList?: (list: RightsList) => void;
  /** The search stops at about this many. The default is 2,000, or no bound if `contracts` are named. */
  maxLogQueries?: number;
  /** An earlier list's, from the same node. The blocks that it has searched are not read again. */
  memory?: SearchMemory;
}

/** About three times what all of Arbitrum One takes through its public node. */
const LOG_QUERIES_TO_DISCOVER = 2000;
const UNFINISHED = 'The search had not finished.';

/** All that an account has granted and all that it holds. Check `complete` before you trust it. */
export function listRights(client: Client, parameters: ListRightsParameters): Promise<RightsList> {
  return listWith(searchers, client, parameters);
}

export async function listWith(
  searchers: Searcher[],
  client: Client,
  parameters: ListRightsParameters,
): Promise<RightsList> {
  const { patience, signal, onProgress, onList, memory, noOlderContracts = false } = parameters;
  const account = parseAddress(parameters.account);
  const named = parameters.contracts && distinct(parameters.contracts.map(parseAddress));
  if (named?.length === 0) {
    throw new InputError(
      'Name at least one contract, or leave `contracts` out to have them found.',
    );
  }
  const { maxLogQueries = named ? Infinity : LOG_QUERIES_TO_DISCOVER } = parameters;
  if (maxLogQueries !== Infinity) toWhole(maxLogQueries, 'maxLogQueries', 1n);
  const fromBlock = toWhole(parameters.fromBlock ?? 0, 'The starting block');

  const reader = new Reader(client, patience, signal);
  const chainId = parameters.chainId ?? client.chain?.id;
  const anchor = await Anchor.drop(reader, { chainId }).finally(() => signal?.throwIfAborted());
  const { head } = anchor;
  if (fromBlock > head.number) {
    throw new InputError(`The starting block ${fromBlock} is after the latest, ${head.number}.`);
  }
  const range = { fromBlock, toBlock: head.number };
  const survey: Survey = new Survey({
    anchor,
    account,
    searchers,
    named,
    range,
    noOlderContracts,
    maxLogQueries,
    memory,
    onProgress,
    onRound: onList && (() => signal?.aborted || onList(listOf(anchor.doubt, false))),
  });

  function listOf(doubt: string | undefined, isFinal: boolean): RightsList {
    const { gaps, contracts, announcements } = survey;
    const flagged = new Set(gaps.map((gap) => gap.contract));
    for (const contract of [
      ...(named ? [] : [zeroAddress]),
      ...contracts.map((it) => it.address),
    ]) {
      if (doubt) {
        const fromBlock = head.number + 1n;
        gaps.push({ contract, reason: 'events', cause: 'node-behind', message: doubt, fromBlock });
      } else if (!isFinal && !flagged.has(contract)) {
        gaps.push({ contract, reason: 'views', unsearched: true, message: UNFINISHED });
      }
    }
    const rights = (doubt ? survey.rights.map(markLapsed) : survey.rights).sort(byDanger);
    const isHeld = (right: Right) => right.holder === account && right.grantor !== account;
    return {
      account,
      chainId: head.chainId,
      ...range,
      complete: isFinal && gaps.length === 0,
      gaps,
      granted: rights.filter((right) => !isHeld(right)),
      held: rights.filter(isHeld),
      ...(announcements && {
        announcements: inOrderOfUrgency(announcements, parameters.roleNames),
        now: anchor.now,
      }),
      contracts,
      ...(!named && { discovered: true }),
      ...(survey.memory && { memory: survey.memory }),
      ...(parameters.roleNames && { roleNames: parameters.roleNames }),
      requests: reader.requests,
    };
  }

  await survey.run();
  const failure = await failureToConfirm(anchor);
  signal?.throwIfAborted();
  if (!failure) survey.remember();
  return listOf(anchor.doubt ?? (survey.gaps.length > 0 ? undefined : failure), true);
}

/** Why the node may have been on another chain by the end, if it may have been. */
async function failureToConfirm({ reader, head }: Anchor): Promise<string | undefined> {
  try {
    await confirmChain(reader, head.chainId);
    return undefined;
  } catch (error) {
    if (error instanceof WrongChainError) throw error;
    return explainError(error);
  }
}

/** Not dropped, since a device's clock is no evidence that a right has ended. */
function markLapsed(right: Right): Right {
  return isOver(right.endsAt, BigInt(Math.floor(Date.now() / 1000)))
    ? { ...right, lapsed: true }
    : right;
}
