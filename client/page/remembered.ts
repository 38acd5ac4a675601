import { keccak256, toHex } from 'viem';
import type { SearchMemory } from '../src/index.ts';
import type { Query } from './query.ts';

/** For a wallet, and for a browser whose storage is full or switched off. */
const inThisTab = new Map<string, SearchMemory>();
/** A wallet does not say which node it uses, so its memory is never stored for a later one. */
const WALLET = 'wallet ';

/**
 * Where a search's memory is kept. Each node has its own, so that a link with a lying node cannot
 * spoil a later search through an honest one. The hash keeps an API key out of the storage.
 */
export function memoryKey({ account, rpc }: Query, walletChain: number | undefined): string {
  if (!rpc) return `${WALLET}${account} ${walletChain}`;
  return `stylus-auth ${keccak256(toHex([account, rpc].join()))}`;
}

export function recall(key: string): SearchMemory | undefined {
  if (key.startsWith(WALLET)) return inThisTab.get(key);
  try {
    return inThisTab.get(key) ?? (JSON.parse(localStorage.getItem(key) ?? '') as SearchMemory);
  } catch {
    return undefined;
  }
}

export function remember(key: string, memory: SearchMemory | undefined) {
  if (memory === inThisTab.get(key) && memory) return;
  if (memory) inThisTab.set(key, memory);
  else inThisTab.delete(key);
  if (key.startsWith(WALLET)) return;
  try {
    if (memory) localStorage.setItem(key, JSON.stringify(memory));
    else localStorage.removeItem(key);
  } catch {
    // The tab still has it.
  }
}
