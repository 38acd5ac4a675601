import { numberToHex, type Hash, type Hex } from 'viem';
import { NodeError, WrongChainError } from '../errors/classes.ts';
import type { Handling, Reader } from './reader.ts';
import { toQuantity } from './replies.ts';

/** As the node gives it. */
export interface RawBlock {
  number: Hex;
  hash: Hash;
  parentHash: Hash;
  timestamp: Hex;
  logsBloom?: Hex;
  transactions?: Hash[];
}

export interface Head {
  chainId: number;
  number: bigint;
  block: RawBlock;
}

export interface Expectation {
  chainId: number | undefined;
  /** A block that is known to exist. */
  floor?: bigint;
}

/**
 * The chain and its latest block. One URL may stand for several nodes, and a wallet may change its
 * network at any time, so each fact is asked for twice.
 */
export async function readHead(reader: Reader, expected: Expectation): Promise<Head> {
  const { floor = 0n } = expected;
  for (let attempt = 1; ; attempt++) {
    const [chainId, height, latest] = await Promise.all([
      readChainId(reader),
      readQuantity(reader, 'eth_blockNumber'),
      readBlock(reader, 'latest'),
    ]);
    const number = height > BigInt(latest.number) ? height : BigInt(latest.number);
    const [chainIdAgain, block] = await Promise.all([
      readChainId(reader),
      readBlock(reader, numberToHex(number), {
        isFinal: (fault, tries) => fault === 'no-block' && tries >= 3,
      }).catch((error: unknown) => {
        if (error instanceof NodeError) throw error;
      }),
    ]);
    if (chainId === chainIdAgain && chainId !== (expected.chainId ?? chainId)) {
      throw new WrongChainError(expected.chainId ?? chainId, chainId);
    }
    const reached = BigInt((block ?? latest).number);
    const isAgreed =
      block &&
      chainId === chainIdAgain &&
      reached === number &&
      (number > BigInt(latest.number) || block.hash === latest.hash);
    if (isAgreed && number >= floor) return { chainId, number, block };
    if (attempt >= reader.patience.attempts) {
      throw new NodeError(
        reached < floor
          ? `The node is at block ${reached}, behind the list or the last transaction. Try again soon.`
          : 'The node contradicts itself about its chain or its latest block. Use another node.',
      );
    }
    await reader.pause(attempt);
  }
}

async function readChainId(reader: Reader): Promise<number> {
  return Number(await readQuantity(reader, 'eth_chainId'));
}

/** Follows what was read by a block's number, since a wallet's network can change at any time. */
export async function confirmChain(reader: Reader, expected: number): Promise<void> {
  const chainId = await readChainId(reader);
  if (chainId !== expected) throw new WrongChainError(expected, chainId);
}

async function readQuantity(reader: Reader, method: string): Promise<bigint> {
  return toQuantity(await reader.request({ method })) ?? 0n;
}

export async function readBlock(
  reader: Reader,
  tag: string,
  handling?: Handling,
): Promise<RawBlock> {
  const request = { method: 'eth_getBlockByNumber', params: [tag, false] };
  return (await reader.request(request, handling)) as RawBlock;
}
