import { keccak256, numberToHex, stringify, type Hex, type RpcBlock } from 'viem';
import type { Request } from '../../src/chain/reader.ts';
import { fault } from './nodes.ts';
import { admin } from './world.ts';

export type Node = (request: Request) => Promise<unknown>;

export const local: Node = (request) => admin.request(request as never);

/** Where each method names its block. */
const BLOCK_AT: Record<string, number> = {
  eth_call: 1,
  eth_estimateGas: 1,
  eth_getCode: 1,
  eth_getStorageAt: 2,
  eth_getTransactionCount: 1,
};

/** For a chain that stands still, and is asked the same thousands of times. */
export function remembering(node: Node): Node {
  const replies = new Map<string, Promise<unknown>>();
  return ({ method, params }) => {
    const key = stringify([method, params]);
    if (!replies.has(key)) replies.set(key, node({ method, params }));
    return replies.get(key) as Promise<unknown>;
  };
}

/** A node that has only the blocks up to `head`, and answers for later ones as geth does. */
export function replicaAt(head: bigint, node: Node = local): Node {
  const ask = (method: string, ...params: unknown[]) => node({ method, params });
  const isKnown = (it: unknown) => it !== null && BigInt((it as RpcBlock).number ?? 0) <= head;
  const capped = (tag: unknown) =>
    tag === 'latest' || tag === 'pending' || !tag ? numberToHex(head) : tag;
  return async ({ method, params: given }) => {
    const params = [...((given ?? []) as unknown[])];
    const place = BLOCK_AT[method];
    if (place !== undefined) {
      const { blockHash } = (params[place] ?? {}) as { blockHash?: Hex };
      params[place] = capped(params[place]);
      if (blockHash && !isKnown(await ask('eth_getBlockByHash', blockHash, false))) {
        return fault('header for hash not found');
      }
      if (!blockHash && BigInt(params[place] as Hex) > head) return fault('header not found');
      return ask(method, ...params);
    }
    switch (method) {
      case 'eth_blockNumber':
        return numberToHex(head);
      case 'eth_getBlockByNumber':
      case 'eth_getBlockByHash': {
        const block = await ask(method, capped(params[0]), params[1]);
        return isKnown(block) ? block : null;
      }
      case 'eth_getLogs': {
        const [{ blockHash }] = params as [{ blockHash?: Hex }];
        if (blockHash && !isKnown(await ask('eth_getBlockByHash', blockHash, false))) {
          return fault('unknown block');
        }
        const logs = (await ask(method, ...params)) as { blockNumber: Hex }[];
        return logs.filter((log) => BigInt(log.blockNumber) <= head);
      }
      case 'eth_getTransactionReceipt':
      case 'eth_getTransactionByHash': {
        const found = (await ask(method, ...params)) as { blockNumber: Hex } | null;
        return found && BigInt(found.blockNumber) <= head ? found : null;
      }
      default:
        return ask(method, ...params);
    }
  };
}

/** Ethereum, if it were `height` blocks long and had our contracts as they were at block `like`. */
export function otherChain(like: bigint, height: bigint, node: Node = local): Node {
  const old = replicaAt(like, node);
  return async ({ method, params: given }) => {
    const params = [...((given ?? []) as unknown[])];
    const place = BLOCK_AT[method];
    if (place !== undefined) {
      if (typeof params[place] === 'object') return fault('header for hash not found');
      return old({ method, params: params.slice(0, place) });
    }
    if (method === 'eth_chainId') return '0x1';
    if (method === 'eth_blockNumber') return numberToHex(height);
    if (method === 'eth_getLogs') {
      return 'blockHash' in (params[0] as object) ? fault('unknown block') : [];
    }
    if (method !== 'eth_getBlockByNumber') return method === 'eth_syncing' ? false : null;
    const number = params[0] === 'latest' ? numberToHex(height) : (params[0] as Hex);
    if (BigInt(number) > height) return null;
    const block = (await old({ method, params: ['latest', false] })) as RpcBlock;
    return { ...block, number, hash: keccak256(number) };
  };
}
