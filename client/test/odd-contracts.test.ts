import {
  encodeAbiParameters,
  encodeEventTopics,
  erc20Abi,
  numberToHex,
  pad,
  parseAbi,
  parseAbiParameters,
  toFunctionSelector,
  zeroHash,
  type Address,
} from 'viem';
import { getTransactionCount } from 'viem/actions';
import { beforeAll, expect, test } from 'vitest';
import { callTo } from '../src/chain/call.ts';
import type { Request } from '../src/chain/reader.ts';
import { send } from '../src/chain/send.ts';
import { view } from '../src/chain/view.ts';
import { IERC927Management } from '../src/generated/abis.ts';
import * as auth from '../src/index.ts';
import { newCrowd } from './support/crowd.ts';
import { dataOf, fault, nodeThat, patience, rangeOf, type Behaviour } from './support/nodes.ts';
import { approve, grantForGood } from './support/scenes.ts';
import {
  admin,
  contracts,
  newUser,
  revoke,
  rightsOf,
  rpc,
  someone,
  type User,
} from './support/world.ts';

const { token, provider, delegations, delegationsV2, narrowToken, oldToken, baitToken } = contracts;
const HEALTHY = [provider, token, delegations];
const FLOOD = parseAbi(['function flood(address owner, uint160 count)']);
let ann: User;

/** She has given 20 rights in the healthy contracts. */
beforeAll(async () => {
  ann = await newUser();
  const terms = { until: 'never', contract: provider, callee: token, func: 'any' } as const;
  for (let i = 0; i < 5; i++) {
    await grantForGood(ann, token);
    await approve(ann, token);
    await auth.authoriseCaller(ann, { ...terms, caller: someone() });
    await auth.delegate(ann, {
      contract: delegations,
      delegate: someone(),
      scope: { type: 'wallet' },
      until: 'never',
    });
  }
});

const list = (behave: Behaviour, where: Address[], more: Partial<auth.Patience> = {}) =>
  auth.listRights(nodeThat(behave), {
    account: ann.address,
    contracts: where,
    patience: { ...patience, ...more },
  });
const isTo = (request: Request, ...addresses: Address[]) =>
  request.method === 'eth_call' && addresses.includes((request.params as [{ to: Address }])[0].to);
const inHealthy = ({ granted }: auth.RightsList) =>
  granted.filter((it) => HEALTHY.includes(it.contract));

test("a stranger's callees that halt, or that the node fails on, hide nothing", async () => {
  const [stranger, callees] = [await newUser(), [someone(), someone(), someone()]];
  for (const callee of callees) {
    await rpc('anvil_setCode', callee, '0x01');
    await auth.authoriseCaller(stranger, {
      contract: provider,
      caller: ann.address,
      callee,
      func: 'any',
      until: 'never',
    });
  }
  for (const words of [undefined, 'stack underflow (0 <=> 2)', 'internal error']) {
    const found = await list(
      (request, pass) => (words && isTo(request, ...callees) ? fault(words) : pass()),
      HEALTHY,
      { retryDelay: 1 },
    );
    expect(found, words).toMatchObject({
      complete: true,
      granted: { length: 20 },
      held: { length: 3 },
    });
  }
});

test('an expired program is a gap of its own kind, and hides nothing', async () => {
  const expired = [contracts.keyring, contracts.roles, contracts.plainToken];
  const found = await list(
    (request, pass) =>
      isTo(request, ...expired) ? fault('error ProgramExpired(31536001)') : pass(),
    [...expired, ...HEALTHY],
  );
  expect(found.granted).toHaveLength(20);
  expect(found.gaps).toMatchObject(
    expired.map((contract) => ({
      contract,
      cause: 'expired',
      message: expect.stringContaining('frozen'),
    })),
  );
});

test('a token that answers an unknown selector with an invalid jump is read without a retry', async () => {
  const bob = await newUser();
  await approve(bob, oldToken, 5n);
  const found = await auth.listRights(admin, {
    account: bob.address,
    contracts: [oldToken],
    patience: { attempts: 1 },
  });
  expect(found).toMatchObject({
    complete: true,
    granted: [{ amount: 5n }],
    contracts: [{ name: 'Maker' }],
  });
  await revoke(bob, found, found.granted);
});

test('an allowance is unlimited at the top of a narrow type, or from the whole supply up', async () => {
  const bob = await newUser();
  const supply = await view(bob, token, erc20Abi, 'totalSupply', []);
  await approve(bob, narrowToken);
  for (const amount of [supply, supply - 1n]) await approve(bob, token, amount);
  const { granted } = await rightsOf(bob, narrowToken, token);
  const levels = new Map(
    granted.map((it) => [it.kind === 'allowance' && it.amount, auth.dangerOf(it).level]),
  );
  expect([2n ** 96n - 1n, supply, supply - 1n].map((it) => levels.get(it))).toEqual([
    'critical',
    'critical',
    'medium',
  ]);
});

test('a token that refuses to approve zero is revoked by decreasing', async () => {
  const bob = await newUser();
  await approve(bob, contracts.stubbornToken, 7n);
  const found = await rightsOf(bob, contracts.stubbornToken);
  expect(await revoke(bob, found, found.granted)).toBe(1);
});

test('a false approval that would burn gas is not revoked', async () => {
  const bob = await newUser();
  await send(admin, callTo(baitToken, FLOOD, 'flood', [bob.address, 1n]));
  const found = await rightsOf(bob, baitToken);
  expect(await auth.revokeRights(bob, { list: found, rights: found.granted })).toMatchObject({
    outcomes: [{ state: 'live', problem: expect.stringContaining('over 1,000,000 gas') }],
  });
  expect(await getTransactionCount(bob, bob)).toBe(0);
});

test('50,000 false approvals in the first contract take only its share', async () => {
  const [selector, owner] = encodeEventTopics({
    abi: erc20Abi,
    eventName: 'Approval',
    args: { owner: ann.address },
  });
  const spam = Array.from({ length: 50_001 }, (_, index) => ({
    address: baitToken,
    blockNumber: '0x1',
    topics: [selector, owner, pad(numberToHex(index + 1))],
    data: zeroHash,
  }));
  const found = await list(
    async (request, pass) => {
      if (isTo(request, baitToken) && dataOf(request).startsWith('0xdd62ed3e')) return zeroHash;
      const [filter] = rangeOf(request) ? (request.params as [{ topics?: unknown[] }]) : [];
      return filter?.topics?.[1] === owner ? [...spam, ...((await pass()) as [])] : pass();
    },
    [baitToken, ...HEALTHY],
  );
  expect(inHealthy(found)).toHaveLength(20);
  expect(found.gaps).toMatchObject([
    { contract: baitToken, message: expect.stringContaining('share') },
  ]);
  expect(found.requests).toBeLessThan(13_000);
});

test('a block with more false events than the node gives is a gap only for their contract', async () => {
  await send(admin, callTo(baitToken, FLOOD, 'flood', [ann.address, 150n]));
  const found = await list(
    async (request, pass) => {
      const reply = await pass();
      const isCrowded = rangeOf(request) && (reply as []).length > 100;
      return isCrowded ? fault('logs matched by query exceeds limit of 100') : reply;
    },
    [baitToken, ...HEALTHY],
  );
  expect(inHealthy(found)).toHaveLength(20);
  expect(found.gaps).toMatchObject([{ contract: baitToken, reason: 'events' }]);
});

test.each([
  [100, 'logs matched by query exceeds limit of 100'],
  [600, 'that is a lot'],
])('%i false events in each early block cost only their own contract', async (cap, words) => {
  const bob = await newUser();
  const [selector, owner] = encodeEventTopics({
    abi: erc20Abi,
    eventName: 'Approval',
    args: { owner: bob.address },
  });
  await rpc('anvil_mine', numberToHex(500));
  const { blockNumber } = await approve(bob, token);
  const found = await auth.listRights(
    nodeThat(async (request, pass) => {
      const { first = NaN, last = NaN } = rangeOf(request) ?? {};
      if (!(first < blockNumber)) return pass();
      const [{ address, topics }] = request.params as [{ address?: string[]; topics?: unknown[] }];
      if (!address?.includes(baitToken) || topics?.[1] !== owner) return pass();
      if (first < last) return fault(words);
      const log = { address: baitToken, topics: [selector, owner, pad('0x1')], data: zeroHash };
      return Array.from({ length: cap }, () => ({ ...log, blockNumber: numberToHex(first) }));
    }),
    {
      account: bob.address,
      contracts: [baitToken, token],
      patience: { ...patience, maxRequests: 500 },
    },
  );
  expect(found.granted).toMatchObject([{ contract: token }]);
  expect(found.gaps).toMatchObject([
    { contract: baitToken, reason: 'events', message: expect.stringContaining('share') },
  ]);
});

test('endless empty pages in the first contract hide nothing', async () => {
  const pages = ['Outgoing', 'Incoming'].map((it) =>
    toFunctionSelector(`get${it}Rights(address,uint128,uint32)`),
  );
  let cursor = 0n;
  const found = await list(
    async (request, pass) =>
      pages.some((it) => dataOf(request).startsWith(it))
        ? encodeAbiParameters(parseAbiParameters('uint256[], uint128'), [[], ++cursor])
        : pass(),
    [delegationsV2, ...HEALTHY],
  );
  expect(inHealthy(found)).toHaveLength(20);
  expect(found.gaps).toMatchObject([{ contract: delegationsV2 }]);
  expect(found.requests).toBeLessThan(2500);
});

test('what the account gave is read before what strangers gave it', async () => {
  const crowd = await newCrowd();
  const args = [crowd.address, ann.address, someone(), '0x00000000'] as const;
  const flood = () =>
    crowd.repeat(callTo(provider, IERC927Management, 'authoriseCaller', args), 2, 200);
  await flood();
  await auth.authoriseCaller(ann, {
    contract: provider,
    caller: someone(),
    callee: token,
    func: 'any',
    until: 'never',
  });
  const found = await list((_, pass) => pass(), [provider, token], { maxRequests: 240 });
  expect(found).toMatchObject({ complete: false, granted: { length: 16 } });
});

test('a program that really expires is such a gap too', async () => {
  await rpc('evm_increaseTime', 366 * 86_400);
  expect(await list((_, pass) => pass(), [token, narrowToken])).toMatchObject({
    gaps: [{ contract: token, cause: 'expired' }],
    contracts: [{ address: narrowToken }],
  });
});
