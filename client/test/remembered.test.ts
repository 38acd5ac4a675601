import { expect, onTestFinished, test, vi } from 'vitest';
import type { Query } from '../page/query.ts';
import { memoryKey, recall, remember } from '../page/remembered.ts';
import { someone } from './support/world.ts';

test("the page stores a node's memory, and keeps a wallet's in the tab", () => {
  const [stored, fresh] = [{ subject: 'stored' }, { subject: 'fresh' }];
  const setItem = vi.fn<(key: string, value: string) => void>();
  vi.stubGlobal('localStorage', { getItem: () => JSON.stringify(stored), setItem });
  onTestFinished(() => void vi.unstubAllGlobals());
  const query = { account: someone() } as Query;

  const ofWallet = memoryKey(query, 42_161);
  expect(recall(ofWallet)).toBeUndefined();
  remember(ofWallet, fresh);
  expect(recall(ofWallet)).toBe(fresh);
  expect(setItem).not.toHaveBeenCalled();

  const ofNode = memoryKey({ ...query, rpc: 'https://node.example' }, undefined);
  expect(recall(ofNode)).toEqual(stored);
  remember(ofNode, fresh);
  expect(setItem.mock.calls).toEqual([[ofNode, JSON.stringify(fresh)]]);
});
