import { hexToBytes, keccak256, numberToHex, zeroHash, type Hex } from 'viem';
import { NodeError } from '../errors/classes.ts';
import { readBlock, type Head, type RawBlock } from './head.ts';
import type { Reader } from './reader.ts';
import type { Filter } from './scan-logs.ts';

/** About 30 seconds of Arbitrum. */
export const MAX_DEPTH = 128;
const PART_OF_REQUESTS = 0.1;

/** The head and its ancestors. Each is fetched once, and must have the hash that its child names. */
export class RecentBlocks {
  readonly #blocks: Promise<RawBlock>[];

  constructor(
    readonly reader: Reader,
    readonly head: Head,
    readonly fromBlock: bigint,
  ) {
    this.#blocks = [Promise.resolve(head.block)];
  }

  /** The newest first, and none before `fromBlock`. */
  async *walk(depth = MAX_DEPTH): AsyncGenerator<RawBlock> {
    const affordable = Math.ceil(this.reader.patience.maxRequests * PART_OF_REQUESTS);
    const length = Math.min(depth, affordable, Number(this.head.number - this.fromBlock + 1n));
    let block = this.head.block;
    for (let index = 0; index < length; index++) {
      block = await (this.#blocks[index] ??= this.#parentOf(block));
      yield block;
      if (block.parentHash === zeroHash) return;
    }
  }

  /** By its number, which every node takes. */
  async #parentOf({ number, parentHash }: RawBlock): Promise<RawBlock> {
    for (let attempt = 1; attempt <= this.reader.patience.attempts; attempt++) {
      if (attempt > 1) await this.reader.pause(attempt - 1);
      const block = await readBlock(this.reader, numberToHex(BigInt(number) - 1n));
      if (block.hash === parentHash) return block;
    }
    throw new NodeError('The node contradicts itself about its latest blocks. Use another node.');
  }
}

export function hasEvents({ logsBloom = '0x' }: RawBlock): boolean {
  return !/^0x0*$/.test(logsBloom);
}

/** False only if the block's bloom filter rules such an event out. */
export function mayMatch({ logsBloom }: RawBlock, { address, topics }: Filter): boolean {
  if (!logsBloom) return true;
  const bloom = BigInt(logsBloom);
  const isIn = (value: Hex) => {
    const hash = new DataView(hexToBytes(keccak256(value)).buffer);
    return [0, 2, 4].every((at) => (bloom >> BigInt(hash.getUint16(at) % 2048)) & 1n);
  };
  const wanted = address.length > 0 ? [address, ...topics] : topics;
  return wanted.every((values) => values === null || [values].flat().some(isIn));
}
