import type { Address, Client } from 'viem';
import { getBlock, getChainId } from 'viem/actions';
import { Reader, type Patience } from '../chain/reader.ts';
import { causes } from '../errors/causes.ts';
import { InputError, NodeError, WrongChainError } from '../errors/classes.ts';
import { parseAddress } from '../input/address.ts';
import { toWhole } from '../input/numbers.ts';
import { distinct, groupBy } from '../util/collections.ts';
import { byDanger } from './danger.ts';
import { Survey, type Progress } from './survey.ts';
import type { Right, RightsList } from '../model/rights.ts';

export interface ListRightsParameters {
  account: Address;
  contracts: readonly Address[];
  /** Where the search for events starts. The default is 0. */
  fromBlock?: number | bigint;
  /** Your word that no contract is older than `fromBlock`, for a node that cannot say. */
  noOlderContracts?: boolean;
  /** The chain that the node must be on. The default is the client's. */
  chainId?: number;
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
  const head = await readHead(reader, parameters.chainId ?? client.chain?.id).finally(() =>
    signal?.throwIfAborted(),
  );
  if (fromBlock > head.number) {
    throw new InputError(`The starting block ${fromBlock} is after the latest, ${head.number}.`);
  }
  const range = { fromBlock, toBlock: head.number };
  const survey = new Survey({
    reader,
    account,
    range,
    now: head.now,
    noOlderContracts,
    onProgress,
  });
  const found = await survey.run(addresses);
  signal?.throwIfAborted();

  const rights = [...groupBy(found, (right) => right.id).values()].map(([it]) => it).sort(byDanger);
  const isHeld = (right: Right) => right.holder === account && right.grantor !== account;
  const gaps = distinct(survey.gaps);
  return {
    account,
    chainId: head.chainId,
    ...range,
    complete: gaps.length === 0,
    gaps,
    granted: rights.filter((right) => !isHeld(right)),
    held: rights.filter(isHeld),
    contracts: survey.contracts,
    requests: reader.requests,
  };
}

/** The chain and its latest block. */
export async function readHead({ client }: Reader, expectedChainId: number | undefined) {
  try {
    const chainId = await getChainId(client);
    if (expectedChainId !== undefined && chainId !== expectedChainId) {
      throw new WrongChainError(expectedChainId, chainId);
    }
    const { number, timestamp } = await getBlock(client);
    return { chainId, number, now: timestamp };
  } catch (error) {
    throw causes(error).find((it) => it instanceof NodeError) ?? error;
  }
}
