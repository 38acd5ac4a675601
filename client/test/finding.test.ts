import { readFileSync } from 'node:fs';
import {
  concat,
  encodeAbiParameters,
  keccak256,
  toHex,
  zeroHash,
  erc20Abi,
  maxUint256,
  parseAbi,
  parseAbiParameters,
  toFunctionSelector,
  zeroAddress,
  type Address,
} from 'viem';
import { getBlockNumber } from 'viem/actions';
import { expect, test } from 'vitest';
import { callTo } from '../src/chain/call.ts';
import type { Request } from '../src/chain/reader.ts';
import { send } from '../src/chain/send.ts';
import { DELEGATE_XYZ } from '../src/delegation/delegate-xyz.ts';
import { IDAuthLimits, IDelegateV2 } from '../src/generated/abis.ts';
import { registries } from '../src/generated/registries.ts';
import * as auth from '../src/index.ts';
import { newCrowd } from './support/crowd.ts';
import { isLogQuery, liveNode, SPAM } from './support/live.ts';
import { dataOf, fault, nodeThat, patience, rangeOf, type Behaviour } from './support/nodes.ts';
import { replicaAt } from './support/replicas.ts';
import { approve, grantForGood } from './support/scenes.ts';
import { admin, contracts, copyCode, newUser, revoke, rpc, someone } from './support/world.ts';

const { token, plainToken, provider, formerProvider, guardedToken, listingHost } = contracts;
const FOR_GOOD = { through: 'never', uses: 'unlimited' } as const;
const ANY_CALL = { callee: guardedToken, func: 'any', until: 'never' } as const;
const DAUTH_ROOT = '0x7973d7e5a2abccef961692b11c012ef4cbc7d313df5a2f35ef18b336835e1b00';

const summary = (rights: auth.Right[]) =>
  rights.map((it) => `${it.kind} ${it.contract}`).toSorted();
const verified = (rights: auth.Right[]) => summary(rights.filter((it) => !it.unverified));

test('the known registries are those of the manual', () => {
  const manual = readFileSync('../docs/deployment.md', 'utf8');
  const table = [...manual.matchAll(/^\| `[\w-]+` \| `(0x\w{40})` \|/gm)].map(([, it]) => it);
  expect(table).toEqual(registries);
});

test('every system is found from an address alone, and a former provider too', async () => {
  const ann = await newUser();
  const [delegations, , registry] = registries;
  await copyCode(contracts.delegations, delegations);
  await copyCode(contracts.registry, registry);
  await grantForGood(ann, plainToken);
  await approve(ann, token);
  await auth.authoriseCaller(ann, { ...ANY_CALL, contract: formerProvider, caller: someone() });
  await auth.setProvider(ann, { contract: registry, provider });
  const terms = { delegate: someone(), scope: { type: 'wallet' }, until: 'never' } as const;
  await auth.delegate(ann, { ...terms, contract: delegations });
  await auth.delegate(ann, { ...terms, contract: contracts.delegationsV2, rights: 'vote' });
  const { keyring, roles, wallet, markupToken } = contracts;
  const to = ann.address;
  await auth.grantKey(admin, { ...FOR_GOOD, contract: keyring, lock: auth.lockId('door'), to });
  await auth.grantRole(admin, { ...FOR_GOOD, contract: roles, role: auth.roleId('A_ROLE'), to });
  const deadline = new Date(Date.now() + 3_600_000);
  await auth.relayRegistration(
    ann,
    await auth.signRegistration(ann, { contract: wallet, deadline }),
  );
  await send(admin, callTo(markupToken, erc20Abi, 'transfer', [to, 1n]));

  const list = await auth.listRights(admin, { account: to });
  expect(list).toMatchObject({ gaps: [], complete: true, discovered: true });
  expect(verified(list.granted)).toEqual(
    [
      `allowance ${token}`,
      `authorisation ${formerProvider}`,
      `delegation ${delegations}`,
      `delegation ${contracts.delegationsV2}`,
      `grant ${plainToken}`,
    ].toSorted(),
  );
  expect(summary(list.held)).toEqual([`identity ${wallet}`, `key ${keyring}`, `role ${roles}`]);
  // Neither has logged a right: one is her provider, and she was sent the other.
  expect(list.contracts.map((it) => it.address)).toEqual(
    expect.arrayContaining([provider, markupToken]),
  );
});

test("delegate.xyz's own registries are listed, and revoked by their own calls", async () => {
  const [ann, bob] = [await newUser(), await newUser()];
  const [v1, v2] = DELEGATE_XYZ as [Address, Address];
  await copyCode(contracts.delegateXyzV1, v1);
  await copyCode(contracts.delegateXyzV2, v2);
  const delegate = bob.address;
  await auth.delegate(ann, { contract: v1, delegate, scope: { type: 'wallet' }, until: 'never' });
  await send(ann, callTo(v2, IDelegateV2, 'delegateAll', [delegate, zeroHash, true]));
  await send(ann, callTo(v2, IDelegateV2, 'delegateERC20', [delegate, token, zeroHash, 5n]));

  const { held } = await auth.listRights(admin, { account: delegate });
  expect(held.filter((it) => it.revocable)).toMatchObject([{ contract: v1 }]);
  expect(held).toHaveLength(3);
  const list = await auth.listRights(admin, { account: ann.address });
  expect(list).toMatchObject({ complete: true, granted: { length: 3 } });
  expect(await revoke(ann, list, list.granted)).toBe(2);
});

test.each<[string, (late: Behaviour) => Behaviour]>([
  ['gives no events', () => async (request, pass) => (rangeOf(request) ? [] : pass())],
  ['is syncing', (late) => async (it, pass) => (it.method === 'eth_syncing' ? {} : late(it, pass))],
  [
    'is late with code',
    (late) => (it, pass) => (it.method === 'eth_getCode' ? late(it, pass) : pass()),
  ],
  [
    'wants an address',
    () => (request, pass) =>
      isLogQuery(request) && !JSON.stringify(request).includes('address')
        ? fault('Please specify an address in your request', -32701)
        : pass(),
  ],
])('a node that %s does not make an address look clean', async (_, behaviour) => {
  const ann = await newUser();
  const late = replicaAt(await getBlockNumber(admin, { cacheTime: 0 }));
  await approve(ann, await copyCode(contracts.narrowToken));
  const node = nodeThat(behaviour(late));
  const list = await auth.listRights(node, { account: ann.address, patience });
  expect(list).toMatchObject({ complete: false, granted: [] });
});

test('spam is marked and goes last, and burning gas or writing in a batch hides no right', async () => {
  const chain = await liveNode('PUBLIC');
  const ann = await chain.newUser();
  // They come first, and so are asked first.
  const [plain, burner, writer] = [
    await chain.spam(ann.address),
    await chain.spam(ann.address),
    await chain.spam(ann.address),
  ];
  await grantForGood(ann, token, writer);
  await send(ann, callTo(plainToken, erc20Abi, 'approve', [someone(), 1n]));
  await send(chain.owner, callTo(burner, SPAM, 'misbehave', [true, zeroAddress, '0x']));
  // As her grantee, it gives the grant up for the length of a call that asks it anything.
  const { data } = callTo(token, IDAuthLimits, 'renounceGrant', [ann.address]);
  await send(chain.owner, callTo(writer, SPAM, 'misbehave', [false, token, data]));

  const fromBlock = (await getBlockNumber(ann, { cacheTime: 0 })) - 1000n;
  const list = await chain.list({ account: ann.address, fromBlock, noOlderContracts: true });
  expect(list.gaps).toEqual([]);
  expect(verified(list.granted)).toEqual([`allowance ${plainToken}`, `grant ${token}`]);
  const claims = list.granted.slice(2);
  expect(summary(claims)).toEqual([`allowance ${plain}`, `allowance ${writer}`].toSorted());
  for (const claim of claims) expect(auth.describeRight(claim, list)).toContain('may be spam');
  const grant = list.granted.find((it) => it.holder === writer) as auth.Right;
  expect(auth.describeRight(grant, list)).toMatch(new RegExp(`^${writer} may call`));
  expect(list.requests).toBeLessThan(100);
});

test('a flood of false events leaves a gap in its own block, and hides no older right', async () => {
  const ann = await newUser();
  await approve(ann, plainToken);
  const flood = parseAbi(['function flood(address owner, uint160 count)']);
  const call = callTo(contracts.baitToken, flood, 'flood', [ann.address, 150n]);
  const { blockNumber } = await send(admin, call);
  const capped = nodeThat(async (request, pass) => {
    const reply = await pass();
    const isCrowded = rangeOf(request) && (reply as []).length > 100;
    return isCrowded ? fault('logs matched by query exceeds limit of 100') : reply;
  });
  expect(await auth.listRights(capped, { account: ann.address, patience })).toMatchObject({
    granted: [{ contract: plainToken }],
    gaps: [{ contract: zeroAddress, fromBlock: blockNumber, toBlock: blockNumber }],
  });
});

test('an expired program is a gap in a batch too, and is not taken for spam', async () => {
  const chain = await liveNode('PUBLIC');
  const ann = await chain.newUser();
  await grantForGood(ann, token);
  await send(ann, callTo(contracts.narrowToken, erc20Abi, 'approve', [someone(), 1n]));
  await chain.rpc('evm_increaseTime', 366 * 86_400);
  const fromBlock = (await getBlockNumber(ann, { cacheTime: 0 })) - 1000n;
  expect(
    await chain.list({ account: ann.address, fromBlock, noOlderContracts: true }),
  ).toMatchObject({
    gaps: [{ contract: token, cause: 'expired' }],
    granted: [{ contract: contracts.narrowToken }],
  });
});

test('on a free plan the newest rights come first, and a search goes on where it stopped', async () => {
  const chain = await liveNode('FREE_TIER');
  const ann = await chain.newUser();
  const older = await grantForGood(ann, plainToken);
  await chain.skip(150);
  await grantForGood(ann, plainToken);
  await chain.skip(100);
  await send(chain.owner, callTo(token, erc20Abi, 'transfer', [someone(), 1n]));

  const search = (memory?: auth.SearchMemory) =>
    chain.list({ account: ann.address, contracts: [plainToken], maxLogQueries: 100, memory });
  const first = await search();
  expect(first).toMatchObject({
    complete: false,
    granted: { length: 1 },
    gaps: [{ contract: plainToken, unsearched: true, fromBlock: 0n }],
  });
  const reached = first.gaps[0]?.toBlock ?? 0n;
  expect(reached).toBeGreaterThan(older.blockNumber);

  const second = await search(JSON.parse(JSON.stringify(first.memory)) as auth.SearchMemory);
  expect(second.gaps[0]?.toBlock).toBeLessThan(reached);
  const isRepeat = (it: Request) =>
    Number(rangeOf(it)?.first) > reached && Number(rangeOf(it)?.last) < first.toBlock - 128n;
  expect(second.sent.filter(isRepeat)).toEqual([]);
  expect(second.granted).toHaveLength(2);
});

test('a memory that is damaged, or of another account or history, is not believed', async () => {
  const [ann, bob] = [await newUser(), await newUser()];
  await approve(bob, plainToken);
  const snapshot = await rpc('evm_snapshot');
  const age = async () => [await rpc('stylus_skipBlocks', '0x100'), await approve(bob, token)];
  const search = async ({ address }: { address: Address }, memory?: unknown) =>
    auth.listRights(admin, { account: address, contracts: [plainToken], memory: memory as never });
  await age();
  const { memory } = await search(ann);
  expect((await search(bob, memory)).granted).toHaveLength(1);

  await rpc('evm_revert', snapshot);
  await approve(ann, plainToken);
  await age();
  const sound = (await search(ann)).memory;
  for (const it of [memory, null, 'text', { ...sound, logs: [[1]] }, { ...sound, searched: 7 }]) {
    expect(await search(ann, it)).toMatchObject({ complete: true, granted: { length: 1 } });
  }
});

test('a node that failed a test of its events leaves nothing to be remembered', async () => {
  const ann = await newUser();
  await approve(ann, plainToken);
  const empty = nodeThat(async (request, pass) => (rangeOf(request) ? [] : pass()));
  const list = await auth.listRights(empty, { account: ann.address, patience });
  expect(list.memory).toBeUndefined();
});

test("a node with old state ends the search at the contract's first block", async () => {
  const chain = await liveNode('PUBLIC');
  const ann = await chain.newUser();
  const { blockNumber } = await send(ann, callTo(token, erc20Abi, 'approve', [someone(), 1n]));
  const archive = nodeThat(async (request) => {
    const block = request.method === 'eth_getCode' && (request.params as unknown[])[1];
    if (typeof block !== 'string') return chain.owner.request(request as never);
    return BigInt(block) < blockNumber - 1_000_000n ? '0x' : '0xeff000';
  });
  const list = await auth.listRights(archive, {
    account: ann.address,
    contracts: [token],
    patience: { maxBlockAge: 3_600_000 },
  });
  expect(list).toMatchObject({ complete: true, granted: { length: 1 } });
  expect(list.requests).toBeLessThan(60);
});

test('listed rights are read in pages on both sides, and events serve where a list may lack some', async () => {
  const [crowd, bob] = [await newCrowd(), await newUser()];
  const repeated = callTo(listingHost, IDAuthLimits, 'grantLimited', [
    bob.address,
    'transfer',
    maxUint256,
    5n,
    0,
  ]);
  await crowd.repeat(repeated, 0, 130);
  await auth.authoriseCaller(bob, { ...ANY_CALL, contract: listingHost, caller: crowd.address });
  const noEvents = nodeThat((request, pass) => (isLogQuery(request) ? fault('no') : pass()));
  expect(
    await auth.listRights(noEvents, { account: crowd.address, contracts: [listingHost] }),
  ).toMatchObject({ complete: true, granted: { length: 130 }, held: [{ kind: 'authorisation' }] });

  // An upgrade adds the lists over a grant that they lack.
  const upgraded = await copyCode(plainToken);
  await grantForGood(bob, upgraded);
  await copyCode(listingHost, upgraded);
  // The two declare other functions after `transfer`, which the first grant has pinned.
  await rpc('anvil_setStorageAt', upgraded, keccak256(concat([DAUTH_ROOT, toHex('l')])), zeroHash);
  await grantForGood(bob, upgraded);
  expect(
    await auth.listRights(admin, { account: bob.address, contracts: [upgraded] }),
  ).toMatchObject({ complete: true, granted: { length: 2 } });
});

test("what the account gave is confirmed before a page of strangers' entries is read", async () => {
  const ann = await newUser();
  await auth.authoriseCaller(ann, { ...ANY_CALL, contract: listingHost, caller: someone() });
  const incoming = toFunctionSelector('getIncomingAuthorisations(address,uint64,uint32)');
  // As if there were 900 pages, which the requests do not suffice for.
  const stuffed = nodeThat(async (request, pass) =>
    dataOf(request).startsWith(incoming)
      ? encodeAbiParameters(parseAbiParameters('uint256[], uint64, bool'), [[], 90_000n, true])
      : pass(),
  );
  const parameters = { contracts: [listingHost], patience: { maxRequests: 120 } };
  expect(await auth.listRights(stuffed, { account: ann.address, ...parameters })).toMatchObject({
    complete: false,
    granted: [{ kind: 'authorisation' }],
  });
});
