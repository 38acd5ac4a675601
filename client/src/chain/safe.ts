import {
  isAddressEqual,
  parseAbi,
  toEventSelector,
  type Address,
  type Client,
  type Hash,
  type Log,
} from 'viem';
import { getCode } from 'viem/actions';
import type { Filter } from './scan-logs.ts';
import { ifAnswered, view } from './view.ts';

const SAFE = parseAbi(['function getThreshold() view returns (uint256)']);
const SUCCESS = toEventSelector('ExecutionSuccess(bytes32,uint256)');
const FAILURE = toEventSelector('ExecutionFailure(bytes32,uint256)');
/** How the code of an ordinary account starts, once it has delegated (EIP-7702). */
const DELEGATED = '0xef0100';

export const PROPOSED = 'Proposed; it awaits the other owners.';
export const INNER_FAILURE = 'The Safe executed the transaction, and the call in it failed.';

/** A Safe answers a request to send with a hash of its own, for which no receipt ever comes. */
export interface WalletKind {
  isContract: boolean;
  /** How many owners must sign, if it is a Safe. */
  threshold?: bigint;
}

export async function kindOfWallet(node: Client, address: Address): Promise<WalletKind> {
  const code = await getCode(node, { address });
  if (!code || code.startsWith(DELEGATED)) return { isContract: false };
  const threshold = await ifAnswered(view(node, address, SAFE, 'getThreshold', []));
  return { isContract: true, threshold };
}

export function executionsOf(safe: Address): Filter {
  return { address: [safe], topics: [[SUCCESS, FAILURE]] };
}

/** The event that ends a proposal. Safe 1.3 has the hash in its data, and later ones in a topic. */
export function executionOf(logs: Log[], proposal: Hash): Log | undefined {
  return logs.find((log) => (log.topics[1] ?? log.data.slice(0, 66)) === proposal.toLowerCase());
}

/** A Safe's transaction can succeed while the call in it fails. */
export function hasInnerFailure(logs: Log[], safe: Address): boolean {
  return logs.some((log) => isAddressEqual(log.address, safe) && log.topics[0] === FAILURE);
}
