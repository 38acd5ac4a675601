import { numberToHex, toFunctionSelector } from 'viem';
import { getCode } from 'viem/actions';
import { beforeAll, expect, test } from 'vitest';
import { Reader } from '../src/chain/reader.ts';
import { scanLogs } from '../src/chain/scan-logs.ts';
import { IAuthorisationExtensions, IDAuthViews } from '../src/generated/abis.ts';
import * as auth from '../src/index.ts';
import {
  dataOf,
  denying,
  fault,
  nodeThat,
  patience,
  publicNode,
  rangeOf,
  type Behaviour,
} from './support/nodes.ts';
import { grantForGood } from './support/scenes.ts';
import { admin, contracts, newUser, rpc, someone, type User } from './support/world.ts';

const { plainToken: token, provider, crowd } = contracts;
let ann: User;
let block: bigint;

beforeAll(async () => {
  ann = await newUser();
  block = (
    await auth.grant(ann, {
      contract: token,
      grantee: someone(),
      functions: ['transfer'],
      until: 'never',
    })
  ).blockNumber;
  await rpc('anvil_mine', '0x10');
});

const well: Behaviour = (_, pass) => pass();

function list(behave: Behaviour, changes: Partial<auth.ListRightsParameters> = {}) {
  return auth.listRights(nodeThat(behave), {
    account: ann.address,
    contracts: [token],
    patience,
    ...changes,
  });
}

test('a block that cannot be read is named, and the list says that it is incomplete', async () => {
  const found = await list((request, pass) => {
    const range = rangeOf(request);
    return range && range.first <= block && block <= range.last ? fault('missing block') : pass();
  });
  expect(found).toMatchObject({
    complete: false,
    granted: [],
    gaps: [{ contract: token, reason: 'events', fromBlock: block, toBlock: block }],
  });
});

test.each([
  ['has no eth_getLogs', 'the method does not exist'],
  ['limits the rate for good', 'rate limit exceeded'],
])('a node that %s is given up within bounds', async (_, message) => {
  const found = await list((request, pass) => (rangeOf(request) ? fault(message) : pass()));
  expect(found).toMatchObject({
    complete: false,
    gaps: [{ reason: 'events', fromBlock: 0n, toBlock: found.toBlock }],
  });
  expect(found.requests).toBeLessThan(250);
});

test.each(['grantOf(address,address)', 'supportsInterface(bytes4)', 'allowance(address,address)'])(
  'a node that fails %s is not taken for a contract that says no',
  async (signature) => {
    const found = await list((request, pass) =>
      dataOf(request).startsWith(toFunctionSelector(signature)) ? fault('internal error') : pass(),
    );
    expect(found).toMatchObject({
      complete: false,
      granted: [],
      gaps: [{ reason: 'views', message: expect.stringContaining('internal error') }],
    });
  },
);

test('a request that hangs is tried again, and progress is reported to the end', async () => {
  let hasHung = false;
  const reports: auth.Progress[] = [];
  const hangOnce: Behaviour = (request, pass) => {
    if (hasHung || !rangeOf(request)) return pass();
    hasHung = true;
    return new Promise(() => {});
  };
  const found = await list(hangOnce, {
    patience: { ...patience, timeout: 1000 },
    onProgress: (it) => reports.push(it),
  });
  expect(found).toMatchObject({ complete: true, granted: [{ kind: 'grant' }] });
  for (const phase of ['contracts', 'events', 'views']) {
    const last = reports.findLast((it) => it.phase === phase);
    expect(last?.done).toBeGreaterThan(0);
    expect(last?.done).toBe(last?.total);
  }
});

test('an address with no code, a contract of no system and one without views are each a gap', async () => {
  const withoutViews = denying(IDAuthViews, IAuthorisationExtensions);
  const { gaps, complete } = await list(withoutViews, {
    contracts: [someone(), crowd, token, provider],
  });
  expect(gaps.map((gap) => gap.reason)).toEqual([
    'no-code',
    'unrecognised',
    'unlistable',
    'unlistable',
  ]);
  expect(complete).toBe(false);
});

test('a starting block is trusted only if no contract is older', async () => {
  const late = { fromBlock: block + 1n };
  const gap = { complete: false, granted: [], gaps: [{ reason: 'earlier-blocks' }] };
  expect(await list(well, { ...late, noOlderContracts: true })).toMatchObject(gap);

  const pruned: Behaviour = (request, pass) =>
    request.method === 'eth_getCode' && String(request.params).includes(',0x')
      ? fault('missing trie node')
      : pass();
  expect(await list(pruned, late)).toMatchObject(gap);
  expect(await list(pruned, { ...late, noOlderContracts: true })).toMatchObject({ complete: true });

  const young = someone();
  await rpc('anvil_setCode', young, await getCode(admin, { address: token }));
  expect(await list(well, { ...late, contracts: [young] })).toMatchObject({ complete: true });
});

test('a search that cannot begin throws, and so does one that is stopped', async () => {
  await expect(list(() => fault('connection refused'))).rejects.toThrow(auth.NodeError);
  await expect(list(well, { chainId: 1 })).rejects.toThrow(auth.WrongChainError);
  for (const changes of [
    { contracts: [] },
    { fromBlock: 10n ** 9n },
    { fromBlock: -1 },
    { patience: { concurrency: 0 } },
  ]) {
    await expect(list(well, changes)).rejects.toThrow(auth.InputError);
  }
  const stop = new AbortController();
  await expect(
    list(well, { signal: stop.signal, onProgress: () => stop.abort() }),
  ).rejects.toMatchObject({ name: 'AbortError' });
  expect(await list(well, { patience: { maxRequests: 5 } })).toMatchObject({
    complete: false,
    requests: 5,
  });
});

test('a range that is too long for the limit on requests still gives the newest rights', async () => {
  await rpc('anvil_mine', '0x80');
  await grantForGood(ann, token);
  const found = await list(publicNode({ blocks: 1, results: 1000 }), {
    patience: { ...patience, maxRequests: 200 },
  });
  expect(found).toMatchObject({ complete: false, granted: [{ kind: 'grant' }] });
  expect(new Set(found.gaps.map((gap) => gap.reason))).toEqual(new Set(['events']));
  expect(found.requests).toBeLessThanOrEqual(200);
});

/** Scans a made-up chain that has `perBlock` events in each block. */
async function scan(blocks: number, perBlock: number, behave: Behaviour) {
  const node = nodeThat((request) =>
    behave(request, async () => {
      const { first = 0, last = 0 } = rangeOf(request) ?? {};
      const length = (last - first + 1) * perBlock;
      return Array.from({ length }, (_, i) => ({
        blockNumber: numberToHex(first + Math.floor(i / perBlock)),
      }));
    }),
  );
  const reader = new Reader(node, patience);
  const found = await scanLogs(
    reader,
    { address: [], topics: [] },
    { fromBlock: 0n, toBlock: BigInt(blocks - 1) },
    () => {},
  );
  return { ...found, requests: reader.requests };
}

test('a reply that is cut short without a word is noticed', async () => {
  const cutting: Behaviour = async (_, pass) => ((await pass()) as unknown[]).slice(0, 1000);
  expect(await scan(500, 7, cutting)).toMatchObject({ logs: { length: 3500 }, missed: [] });
  expect(await scan(2, 1001, cutting)).toMatchObject({ missed: [{ fromBlock: 0n, toBlock: 1n }] });
});

test('requests grow in step with the range, even where failures look like caps', async () => {
  for (const blocks of [100_000, 1_000_000]) {
    const { missed, requests } = await scan(
      blocks,
      0,
      publicNode({ blocks: 10_000, results: 1000 }),
    );
    expect(missed).toEqual([]);
    expect(requests).toBeLessThan(20 + (blocks / 10_000) * 4);
  }
});
