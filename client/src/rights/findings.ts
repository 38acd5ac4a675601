import {
  formatLog,
  getAddress,
  isHex,
  keccak256,
  numberToHex,
  toHex,
  type Address,
  type Hash,
  type Hex,
  type Log,
} from 'viem';
import type { Anchor } from '../chain/anchor.ts';
import { readBlock } from '../chain/head.ts';
import type { SearchMemory } from '../model/rights.ts';
import { union, without, type BlockRange } from '../util/ranges.ts';
import { contentOf } from './events.ts';
import { KNOWN, TRANSFERS } from './leads.ts';

interface Stored extends SearchMemory {
  /** The head at the time. If the chain still has it, it has all that was read. */
  block: [number: number, hash: Hash];
  searched: [key: string, [fromBlock: number, toBlock: number][]][];
  logs: [address: Address, topics: Hex[], data: Hex, block: number, transaction: Hash | null][];
}

/** The newest blocks are read anew each time, in case a late node had left an event out. */
const UNSETTLED = 128n;
/** Enough to tell whether the account has used a token. */
const TRANSFERS_KEPT = 3;

/** Events of one content. A stranger can repeat the account's own, and must not displace it. */
interface Repeats {
  oldest: Log;
  newest: Log;
}

/** The events that a search has found, and the blocks in which it has looked for each kind. */
export class Findings {
  readonly #searched = new Map<string, BlockRange[]>();
  readonly #logs = new Map<Address, { byContent: Map<string, Repeats>; transfers: number }>();
  readonly #checksummed = new Map<string, Address>();
  readonly #subject: string;

  constructor(
    readonly anchor: Anchor,
    account: Address,
  ) {
    // A later version may look for more events, which an earlier one has let go by.
    const events = keccak256(toHex([...KNOWN].toSorted().join())).slice(0, 10);
    this.#subject = [anchor.head.chainId, account, events].join(' ');
  }

  /** Every contract that has logged one of the events. */
  get contracts(): Address[] {
    return [...this.#logs.keys()];
  }

  /** The newest first. */
  logsOf(contract: Address): Log[] {
    return this.#kept(contract)
      .reverse()
      .sort((a, b) => blockOf(b) - blockOf(a));
  }

  countOf(contract: Address): number {
    return this.#logs.get(contract)?.byContent.size ?? 0;
  }

  add(log: Log) {
    const contract = this.#checksummed.get(log.address) ?? getAddress(log.address);
    this.#checksummed.set(log.address, contract);
    const kept = this.#logs.get(contract) ?? {
      byContent: new Map<string, Repeats>(),
      transfers: 0,
    };
    this.#logs.set(contract, kept);
    const content = contentOf(log);
    const repeats = kept.byContent.get(content);
    if (repeats) {
      if (blockOf(log) < blockOf(repeats.oldest)) repeats.oldest = log;
      if (blockOf(log) > blockOf(repeats.newest)) repeats.newest = log;
      return;
    }
    if (TRANSFERS.has(log.topics[0] ?? '0x') && ++kept.transfers > TRANSFERS_KEPT) return;
    kept.byContent.set(content, { oldest: log, newest: log });
  }

  /** `key` is a lead's, or a contract's address for the blocks before it existed. */
  searched(key: string): BlockRange[] {
    return this.#searched.get(key) ?? [];
  }

  markSearched(key: string, ranges: BlockRange[]) {
    this.#searched.set(key, union([...this.searched(key), ...ranges]));
  }

  toMemory(): SearchMemory {
    const { number, block } = this.anchor.head;
    const unsettled = [{ fromBlock: number - UNSETTLED + 1n, toBlock: number }];
    const stored: Stored = {
      subject: this.#subject,
      block: [Number(number), block.hash],
      searched: [...this.#searched].map(([key, ranges]) => [
        key,
        without(ranges, unsettled).map((it) => [Number(it.fromBlock), Number(it.toBlock)]),
      ]),
      logs: this.contracts
        .flatMap((contract) => this.#kept(contract))
        .map((it) => [it.address, it.topics, it.data, Number(it.blockNumber), it.transactionHash]),
    };
    return stored;
  }

  /** Takes all of a memory, or none of one that is damaged or is of another account or chain. */
  async recall(memory: SearchMemory | undefined): Promise<void> {
    if (memory?.subject !== this.#subject || !isWellFormed(memory)) return;
    const [number, hash] = memory.block;
    const { reader, head } = this.anchor;
    if (number > head.number) return;
    const block = await readBlock(reader, numberToHex(number)).catch(() => undefined);
    if (block?.hash !== hash) return;
    for (const [key, ranges] of memory.searched) {
      const asRange = ([from, to]: [number, number]) => ({
        fromBlock: BigInt(from),
        toBlock: BigInt(to),
      });
      this.markSearched(key, ranges.map(asRange));
    }
    for (const [address, topics, data, at, transactionHash] of memory.logs) {
      const blockNumber = numberToHex(at);
      this.add(formatLog({ address, topics, data, blockNumber, transactionHash } as never));
    }
  }

  #kept(contract: Address): Log[] {
    const all = [...(this.#logs.get(contract)?.byContent.values() ?? [])];
    return all.flatMap(({ oldest, newest }) => (oldest === newest ? [oldest] : [oldest, newest]));
  }
}

function blockOf(log: Log): number {
  return Number(log.blockNumber);
}

function isWellFormed(memory: SearchMemory): memory is Stored {
  const isBlock = (it: number) => Number.isSafeInteger(it) && it >= 0;
  const { block, searched, logs } = memory as Stored;
  try {
    return (
      isBlock(block[0]) &&
      searched.every(([, ranges]) =>
        ranges.every(([from, to]) => isBlock(from) && isBlock(to) && from <= to && to <= block[0]),
      ) &&
      logs.every(
        ([address, topics, data, at]) =>
          /^0x[0-9a-f]{40}$/i.test(address) &&
          topics.every((it) => isHex(it)) &&
          isHex(data) &&
          isBlock(at),
      )
    );
  } catch {
    return false;
  }
}
