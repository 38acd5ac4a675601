import {
  encodeAbiParameters,
  erc20Abi,
  parseAbi,
  parseAbiParameters,
  toEventSelector,
  toFunctionSelector,
  type Address,
} from 'viem';
import { getBlockNumber } from 'viem/actions';
import { expect, test } from 'vitest';
import { callTo } from '../src/chain/call.ts';
import { send } from '../src/chain/send.ts';
import * as auth from '../src/index.ts';
import { liveNode, type Live } from './support/live.ts';
import { dataOf, fault, nodeThat, patience } from './support/nodes.ts';
import { approve, grantForGood } from './support/scenes.ts';
import { admin, contracts, copyCode, newUser, someone } from './support/world.ts';

const { narrowToken, plainToken, crowd, delegationsV2, listingHost } = contracts;
const APPROVAL = toEventSelector('Approval(address,address,uint256)');
const LOG = parseAbi(['function log(bytes32 selector, address owner, address spender, uint256)']);
/** Logs its first three arguments as topics, and the fourth as data. */
const LOGGER = '0x60643560005260443560243560043560206000a3';
/** More blocks than a search's first round has. */
const ROUND = 150_000;

/** A search of the last two rounds or more. */
async function recent({ owner }: Live) {
  const fromBlock = (await getBlockNumber(owner, { cacheTime: 0 })) - BigInt(3 * ROUND);
  return { fromBlock, noOlderContracts: true };
}

test.each(['approves the victim', 'spends', 'spends nothing', 'comes after a permit'] as const)(
  'a thief who %s, time and again, does not make a real allowance read as spam',
  async (trick) => {
    const chain = await liveNode('PUBLIC');
    const [ann, thief] = [await chain.newUser(), await chain.newUser()];
    const token = await copyCode(narrowToken, undefined, chain.owner);
    /** What a token logs in a `transferFrom` or a `permit`, each in the thief's transaction. */
    const log = async (count: number, terms: (index: bigint) => [Address, bigint]) => {
      await chain.rpc('anvil_setCode', token, LOGGER);
      for (let i = 0n; i < count; i++) {
        await send(thief, callTo(token, LOG, 'log', [APPROVAL, ann.address, ...terms(i)]));
      }
      await copyCode(narrowToken, token, chain.owner);
    };

    if (trick === 'spends nothing') await log(7, () => [someone(), 0n]);
    if (trick === 'comes after a permit') await log(7, (i) => [thief.address, 50n - i]);
    await send(ann, callTo(token, erc20Abi, 'approve', [thief.address, 100n]));
    await chain.skip(ROUND);
    if (trick === 'approves the victim') {
      for (let i = 1n; i <= 7n; i++) {
        await send(thief, callTo(token, erc20Abi, 'approve', [ann.address, i]));
      }
    } else await log(7, (i) => [thief.address, trick === 'spends nothing' ? 100n : 99n - i]);

    const parameters = { account: ann.address, ...(await recent(chain)), onList: () => {} };
    const first = await chain.list(parameters);
    const again = await chain.list({ ...parameters, memory: first.memory });
    for (const { granted } of [first, again]) {
      expect(granted.map((it) => [it.holder, it.unverified])).toEqual([[thief.address, undefined]]);
    }
  },
);

test('a right that the account gave, and that no view confirms, leaves a gap', async () => {
  const [ann, bob] = [await newUser(), await newUser()];
  const [unknown, undeclared] = [await copyCode(narrowToken), await copyCode(plainToken)];
  await approve(ann, unknown, 1n, bob.address);
  await grantForGood(ann, undeclared, bob.address);
  // Neither has ERC-165 now, and only the second answers `allowance`.
  await copyCode(crowd, unknown);
  await copyCode(narrowToken, undeclared);

  const list = await auth.listRights(admin, { account: ann.address });
  expect(list).toMatchObject({ complete: false, granted: [] });
  expect(list.gaps.map((it) => `${it.reason} ${it.contract}`).toSorted()).toEqual(
    [unknown, undeclared].map((it) => `unrecognised ${it}`).toSorted(),
  );

  // To Bob these are a stranger's events, as long as the node says so.
  const account = bob.address;
  expect(await auth.listRights(admin, { account })).toMatchObject({ complete: true });
  const forgetful = nodeThat(async ({ method }, pass) =>
    method === 'eth_getTransactionByHash' ? null : pass(),
  );
  expect((await auth.listRights(forgetful, { account })).gaps).toMatchObject([
    { contract: unknown },
  ]);
});

const SIDES = ['Outgoing', 'Incoming'];
const wordAt = (data: string, index: number) =>
  BigInt(`0x${data.slice(10 + 64 * index, 74 + 64 * index)}`);

test.each<[string, Address, string[], (data: string) => Promise<unknown>]>([
  [
    'one cursor after another',
    delegationsV2,
    SIDES.map((it) => `get${it}Rights(address,uint128,uint32)`),
    async (data) =>
      encodeAbiParameters(parseAbiParameters('uint256[], uint128'), [
        [],
        (wordAt(data, 1) + 1n) % 50n,
      ]),
  ],
  [
    'one entry at a time',
    listingHost,
    ['getOutgoingGrants(address,uint64,uint32)'],
    async (data) =>
      wordAt(data, 2) > 1n
        ? fault('execution reverted', 3)
        : encodeAbiParameters(parseAbiParameters('uint256[], uint64, bool'), [[], 100n, true]),
  ],
])('a list that gives %s does not hold up the first rights', async (_, slow, views, answer) => {
  const chain = await liveNode('PUBLIC');
  const ann = await chain.newUser();
  await send(ann, callTo(narrowToken, erc20Abi, 'approve', [someone(), 1n]));
  const selectors = views.map((it) => toFunctionSelector(it));
  let pages = 0;
  const node = nodeThat(async (request) => {
    const isBatch = request.method === 'eth_call' && (request.params as []).length > 2;
    if (isBatch) return fault('too many arguments, want at most 2', -32602);
    if (!selectors.some((it) => dataOf(request).startsWith(it))) {
      return chain.owner.request(request as never);
    }
    pages++;
    return answer(dataOf(request));
  });

  let first: { pages: number; rights: number } | undefined;
  const list = await auth.listRights(node, {
    account: ann.address,
    contracts: [slow, narrowToken],
    ...(await recent(chain)),
    patience: { ...patience, maxBlockAge: 3_600_000 },
    onList: ({ granted }) => void (first ??= { pages, rights: granted.length }),
  });
  expect(first?.rights).toBe(1);
  expect(first?.pages).toBeLessThanOrEqual(6);
  expect(list.gaps).toEqual([]);
  expect(pages).toBeGreaterThanOrEqual(100);
});
