import { decodeFunctionData, erc20Abi, numberToHex, parseAbi } from 'viem';
import { expect, test } from 'vitest';
import { chain } from '../sample/chain.ts';
import { callTo } from '../src/chain/call.ts';
import { asRevocation } from '../src/chain/gas.ts';
import { send } from '../src/chain/send.ts';
import { dauthTokenAbi, IDAuth, IDAuthLimits } from '../src/generated/abis.ts';
import * as auth from '../src/index.ts';
import { confirmationsFor } from '../src/rights/batches.ts';
import { batchingWallet } from './support/batching.ts';
import { fault, patience, type Behaviour } from './support/nodes.ts';
import { newSafe } from './support/safe.ts';
import { approve, grantForGood, never, through } from './support/scenes.ts';
import { admin, contracts, heldBy, newUser, rightsOf, someone } from './support/world.ts';

const { token, plainToken, baitToken, keyring } = contracts;
const FLOOD = parseAbi(['function flood(address owner, uint160 count)']);
const FOR_GOOD = { contract: keyring, through: 'never', uses: 'unlimited' } as const;

const statesOf = ({ outcomes }: auth.Revocation) => outcomes.map((it) => it.state);

/** An account with grants that take a call each. */
async function scene(grants = 3, status: Parameters<typeof batchingWallet>[1] = 'ready') {
  const ann = await newUser();
  for (let i = 0; i < grants; i++) await grantForGood(ann, plainToken);
  const list = await rightsOf(ann, plainToken);
  const wallet = batchingWallet(ann, status);
  const clientThat = (behave: Behaviour = (_, pass) => pass()) =>
    through((request) => behave(request, () => wallet.request(request)), ann);
  const run = (behave?: Behaviour, more: Partial<auth.RevokeRightsParameters> = {}) =>
    auth.revokeRights(clientThat(behave), { list, rights: list.granted, patience, ...more });
  return { ann, list, wallet, clientThat, run };
}

function answering(method: string, answer: () => Promise<unknown>): Behaviour {
  return (request, pass) => (request.method === method ? answer() : pass());
}

test('one confirmation cancels signatures and then ends rights in three contracts', async () => {
  const { ann, wallet, clientThat } = await scene(2);
  await grantForGood(ann, token);
  await approve(ann, token);
  await approve(ann, contracts.narrowToken);
  const where = [token, plainToken, contracts.narrowToken];
  const list = await rightsOf(ann, ...where);
  let first = '';
  wallet.onPrompt = async ({ calls }) =>
    (first = decodeFunctionData({ abi: dauthTokenAbi, data: calls[0]?.data ?? '0x' }).functionName);
  const signatures = auth.unusedSignatures(list);
  expect(
    await auth.revokeRights(clientThat(), { list, rights: list.granted, signatures }),
  ).toMatchObject({ complete: true, transactions: { length: 1 }, outcomes: { length: 5 } });
  expect([wallet.prompts, first]).toEqual([[6], 'cancelGrantSignatures']);
  expect((await rightsOf(ann, ...where)).granted).toEqual([]);
});

test("a selection beyond the wallet's limit goes in parts, and a last single call by itself", async () => {
  const { wallet, run } = await scene(11);
  expect(await run()).toMatchObject({ complete: true, transactions: { length: 2 } });
  expect(wallet.prompts).toEqual([10, 1]);
});

test('a batch stays within the gas of a transaction', () => {
  const grantees = Array.from({ length: 200 }, () => token);
  const call = asRevocation(callTo(token, IDAuthLimits, 'revokeMany', [grantees]));
  expect(
    confirmationsFor(
      Array.from({ length: 5 }, () => ({ call, rights: [] })),
      'now',
    ),
  ).toBe(3);
});

test.each<[string, Behaviour | undefined, Partial<auth.RevokeRightsParameters>?]>([
  ['that is asked for', undefined, { oneByOne: true }],
  ['the upgrade is declined', answering('wallet_sendCalls', () => fault('User rejected', 5750))],
  ['the wallet lacks the method', answering('wallet_sendCalls', () => fault('No method', 4200))],
  [
    'only another chain has batches',
    answering('wallet_getCapabilities', async () => ({ '0x1': { atomic: { status: 'ready' } } })),
  ],
  ['the wallet never says what it can do', answering('wallet_getCapabilities', never)],
])('each step goes by itself if %s', async (_, behave, more) => {
  const { wallet, run } = await scene(2);
  expect((await run(behave, more)).complete).toBe(true);
  expect(wallet.prompts).toEqual([1, 1]);
});

test('an account that may not be upgraded still revokes', async () => {
  const { wallet, run } = await scene(2);
  wallet.allowsUpgrade = false;
  expect([(await run()).complete, wallet.prompts]).toEqual([true, [1, 1]]);
});

test.each([
  ['declined', 'User rejected the request.', 4001],
  ['wrong-chain', 'Chain ID must match the dApp selected network: Got 0x1, expected 0x2', -32602],
])('a batch that is %s stops the run, with no further prompt', async (reason, words, code) => {
  const { wallet, run } = await scene(2);
  const revocation = await run(answering('wallet_sendCalls', () => fault(words, code)));
  expect([revocation.stopped?.reason, wallet.prompts]).toEqual([reason, []]);
  expect(statesOf(revocation)).toEqual(['live', 'live']);
});

test.each([
  ['ready', [3, 1, 1]],
  ['unsupported', [3, 1]],
] as const)('a call that sinks a batch (atomic: %s) spares no right', async (status, prompts) => {
  const { ann, wallet, run } = await scene(3, status);
  // `revoke` reverts if there is nothing to revoke.
  wallet.onPrompt = async ({ calls }) => {
    const { args } = decodeFunctionData({ abi: IDAuth, data: calls[1]?.data ?? '0x' });
    await auth.revokeGrant(ann, { contract: plainToken, grantee: args[0] as `0x${string}` });
  };
  expect((await run()).complete).toBe(true);
  expect(wallet.prompts).toEqual(prompts);
});

test('a token that wants too much gas is left out of the batch', async () => {
  const { ann, wallet, clientThat } = await scene(2);
  await send(admin, callTo(baitToken, FLOOD, 'flood', [ann.address, 1n]));
  const list = await rightsOf(ann, plainToken, baitToken);
  const revocation = await auth.revokeRights(clientThat(), { list, rights: list.granted });
  expect([wallet.prompts, statesOf(revocation)]).toEqual([[2], ['ended', 'ended', 'live']]);
});

test("the wallet's word that a batch succeeded ends no right", async () => {
  const { list, run } = await scene(2);
  const receipts = [{ status: '0x1', blockNumber: numberToHex(list.toBlock), logs: [] }];
  const revocation = await run(async ({ method }, pass) => {
    if (method === 'wallet_sendCalls') return { id: '0x01' };
    if (method !== 'wallet_getCallsStatus') return pass();
    return { status: 200, chainId: numberToHex(chain.id), receipts };
  });
  expect([revocation.complete, statesOf(revocation)]).toEqual([false, ['live', 'live']]);
});

test.each<[string, () => Promise<unknown>]>([
  ['has forgotten it', () => fault('No matching bundle found', 5730)],
  ['answers null', async () => null],
  ["gives another chain's", async () => ({ status: 500, chainId: '0x1' })],
])('a batch is settled by its effects if the wallet %s', async (_, answer) => {
  const { wallet, run } = await scene(2);
  const { complete } = await run(answering('wallet_getCallsStatus', answer));
  expect([complete, wallet.prompts]).toEqual([true, [2]]);
});

test('a batch that stays pending stops the run, and is not sent again', async () => {
  const { list, wallet, clientThat, run } = await scene(2);
  let release = async (): Promise<unknown> => undefined;
  const revocation = await run(
    async ({ method }, pass) => {
      if (method === 'wallet_getCallsStatus') return { status: 100 };
      if (method !== 'wallet_sendCalls') return pass();
      release = pass;
      return { id: numberToHex(1, { size: 16 }) };
    },
    { patience: { ...patience, maxPending: 1 } },
  );
  const pending = { state: 'live', pending: 'sent' };
  expect(revocation).toMatchObject({
    stopped: { reason: 'pending' },
    outcomes: [pending, pending],
  });
  expect(auth.restOf(list, revocation)).toBeUndefined();
  await release();
  const { complete } = await auth.recheckRevocation(clientThat(), { list, revocation });
  expect([complete, wallet.prompts]).toEqual([true, [2]]);
});

test.each([false, true])(
  'an admin key is in no batch, and is kept if a key was given meanwhile (%s)',
  async (isGiven) => {
    const [deputy, members] = [await newUser(), [someone(), someone()]];
    const door = auth.lockId('door');
    await auth.grantKey(admin, { ...FOR_GOOD, lock: auth.lockId('admin'), to: deputy.address });
    for (const to of members) await auth.grantKey(admin, { ...FOR_GOOD, lock: door, to });
    const list = await rightsOf(deputy, keyring);
    const wallet = batchingWallet(deputy, 'ready');
    wallet.onPrompt = async () =>
      isGiven && auth.grantKey(admin, { ...FOR_GOOD, lock: door, to: someone() });
    const rights = [...heldBy(list.granted, ...members), ...list.held];
    const revocation = await auth.revokeRights(through(wallet.request, deputy), { list, rights });
    expect(wallet.prompts).toEqual(isGiven ? [2] : [2, 1]);
    expect(statesOf(revocation)).toEqual(['ended', 'ended', isGiven ? 'live' : 'ended']);
  },
);

test("a Safe's owners sign one proposal, and a token's approval apart from it", async () => {
  const safe = await newSafe({ takesBatches: true });
  for (const grantee of [someone(), someone()]) {
    const { data } = callTo(plainToken, IDAuth, 'grant', [grantee, 'transfer', 2n ** 39n]);
    await safe.propose(plainToken, data);
  }
  await safe.propose(token, callTo(token, erc20Abi, 'approve', [someone(), 1n]).data);
  await safe.execute();
  const [client, list] = [through(safe.request, safe), await rightsOf(safe, plainToken, token)];
  const signatures = auth.unusedSignatures(list);
  const revocation = await auth.revokeRights(client, { list, rights: list.granted, signatures });
  const proposed = { state: 'live', pending: 'proposed', hash: safe.queue[0]?.hash };
  const apart = { right: { kind: 'allowance' }, hash: safe.queue[1]?.hash };
  expect([safe.queue.length, revocation.outcomes]).toMatchObject([2, [proposed, proposed, apart]]);
  await safe.execute();
  expect(await auth.recheckRevocation(client, { list, revocation })).toMatchObject({
    complete: true,
    transactions: { length: 2 },
  });
});
