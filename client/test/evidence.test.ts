import { numberToHex, toFunctionSelector } from 'viem';
import { getBlock } from 'viem/actions';
import { expect, onTestFinished, test, vi } from 'vitest';
import { chain } from '../sample/chain.ts';
import type { Request } from '../src/chain/reader.ts';
import * as auth from '../src/index.ts';
import { dataOf, fault, nodeThat, patience, rangeOf, type Behaviour } from './support/nodes.ts';
import { otherChain, replicaAt } from './support/replicas.ts';
import { approve, grantForGood, isSend, through, walletThat } from './support/scenes.ts';
import {
  admin,
  after,
  contracts,
  newUser,
  refusal,
  rightsOf,
  rpc,
  someone,
} from './support/world.ts';

const { token, plainToken } = contracts;

/** An account whose grant is in the latest block. */
async function scene() {
  const ann = await newUser();
  await approve(ann, token);
  const { blockNumber } = await grantForGood(ann, token);
  const list = (behave: Behaviour) =>
    auth.listRights(nodeThat(behave), { account: ann.address, contracts: [token], patience });
  return { ann, list, late: replicaAt(blockNumber - 1n), blockNumber };
}

function setDeviceClock(seconds: bigint) {
  vi.useFakeTimers({ toFake: ['Date'], now: Number(seconds) * 1000 });
  onTestFinished(() => void vi.useRealTimers());
}

const BOTH = { complete: true, granted: [{ kind: 'allowance' }, { kind: 'grant' }] };

test('views that are answered one block late hide no right, and end none', async () => {
  const { ann, list, late } = await scene();
  const lateViews: Behaviour = (request, pass) =>
    request.method === 'eth_call' ? late(request) : pass();
  expect(await list(lateViews)).toMatchObject({ complete: false });

  const whole = await rightsOf(ann, token);
  const rights = whole.granted.filter((right) => right.kind === 'grant');
  const wallet = through(walletThat(ann, lateViews), ann);
  expect(await auth.revokeRights(wallet, { list: whole, rights, patience })).toMatchObject({
    complete: false,
    outcomes: [{ state: 'unknown' }],
  });
});

test('a node that is syncing leaves a gap', async () => {
  const { list, late } = await scene();
  const found = await list(async (request) =>
    request.method === 'eth_syncing'
      ? { currentBlock: '0x1', highestBlock: '0x200' }
      : late(request),
  );
  expect(found).toMatchObject({ complete: false, gaps: [{ cause: 'node-behind' }] });
});

test("a node that is 300 of Arbitrum's blocks behind leaves a gap, and ends nothing", async () => {
  const { ann, list, late, blockNumber } = await scene();
  const earlier = await list(late);
  const [allowance] = earlier.granted as [auth.Right];
  const revoked = await approve(ann, token, 0n, allowance.holder);
  await approve(ann, token, 1n, allowance.holder);
  setDeviceClock((await getBlock(admin, { blockNumber })).timestamp + 75n + 60n);

  expect(await list(late)).toMatchObject({
    complete: false,
    gaps: [{ cause: 'node-behind', message: expect.stringContaining('minutes old') }],
  });
  const behind = through(replicaAt(revoked.blockNumber), ann);
  expect(
    await auth.revokeRights(behind, { list: earlier, rights: [allowance], patience }),
  ).toMatchObject({ outcomes: [{ state: 'unknown' }] });
});

test("a development node's own clock may be at any time", async () => {
  const { list } = await scene();
  setDeviceClock(await after(86_400));
  expect(await list((_, pass) => pass())).toMatchObject(BOTH);
});

test('a node that gives no events, or not the newest, leaves a gap', async () => {
  const { list, late } = await scene();
  const gap = { complete: false, gaps: [{ reason: 'events', cause: 'no-events' }] };
  const empty: Behaviour = async (request, pass) => (rangeOf(request) ? [] : pass());
  expect(await list(empty)).toMatchObject(gap);
  const lateEvents: Behaviour = (request, pass) => (rangeOf(request) ? late(request) : pass());
  expect(await list(lateEvents)).toMatchObject(gap);

  // The newest event is 80 blocks old, and then too old to test the node by.
  for (let i = 0; i < 2; i++) {
    await rpc('anvil_mine', '0x50');
    expect(await list(empty)).toMatchObject(gap);
    expect(await list(lateEvents)).toMatchObject(gap);
  }
  const stranger = { account: someone(), contracts: [plainToken] };
  expect(await auth.listRights(admin, stranger)).toMatchObject({ complete: true });
});

const isOneBlock = (request: Request) => {
  const range = rangeOf(request);
  return range !== undefined && range.first === range.last;
};

test.each(['unknown block', 'internal error'])(
  'a late index that answers the test of it with "%s" leaves a gap',
  async (words) => {
    const { list, late } = await scene();
    const found = await list((request, pass) => {
      if (isOneBlock(request)) return fault(words);
      return rangeOf(request) ? late(request) : pass();
    });
    expect(found).toMatchObject({ complete: false, gaps: [{ reason: 'events' }] });
  },
);

test('a node that fails to give receipts is still tested, and one that hides recent blocks leaves a gap', async () => {
  const { list, late, blockNumber } = await scene();
  const noReceipts =
    (behave: Behaviour): Behaviour =>
    (request, pass) =>
      request.method.endsWith('Receipt') ? fault('internal error') : behave(request, pass);
  expect(await list(noReceipts((_, pass) => pass()))).toMatchObject(BOTH);
  expect(
    await list(noReceipts((request, pass) => (rangeOf(request) ? late(request) : pass()))),
  ).toMatchObject({ gaps: [{ cause: 'no-events' }] });

  await rpc('evm_mine');
  const hiding = await list(async (request, pass) =>
    String(request.params) === `${numberToHex(blockNumber)},false` ? null : pass(),
  );
  expect(hiding).toMatchObject({ complete: false, gaps: [{ reason: 'events' }] });
});

test('a grant is listed though every search of a range meets a late node', async () => {
  const { list, late } = await scene();
  const isWide = (request: Request) => rangeOf(request)?.first === 0;
  expect(await list((request, pass) => (isWide(request) ? late(request) : pass()))).toMatchObject(
    BOTH,
  );
  const onlyTheTest = await list((request, pass) =>
    rangeOf(request) && !isOneBlock(request) ? late(request) : pass(),
  );
  expect(onlyTheTest).toMatchObject({ complete: false, gaps: [{ reason: 'events' }] });

  // Once the node is seen to lag, older blocks are checked too.
  await rpc('anvil_mine', '0x10');
  let tests = 0;
  const seenLate = await list((request, pass) =>
    isWide(request) || (isOneBlock(request) && tests++ === 0) ? late(request) : pass(),
  );
  expect(seenLate).toMatchObject(BOTH);
});

test('a wallet that takes no block hash, and changes network before the views, ends nothing', async () => {
  const { ann, blockNumber } = await scene();
  const list = await rightsOf(ann, token);
  const other = otherChain(blockNumber - 2n, blockNumber + 1000n);
  let hasChanged = false;
  const wallet = walletThat(ann, (request, pass) => {
    if (JSON.stringify(request).includes('blockHash')) return fault('invalid argument 1', -32602);
    return hasChanged ? other(request) : pass();
  });
  const revocation = await auth.revokeRights(through(wallet, ann), {
    list,
    rights: list.granted.slice(0, 1),
    patience,
    onProgress: () => (hasChanged = true),
  });
  expect(revocation).toMatchObject({
    complete: false,
    outcomes: [{ state: 'unknown' }],
    stopped: { reason: 'wrong-chain' },
  });
});

test('a recheck repeats no "ended" that it could not read again', async () => {
  const { ann, blockNumber } = await scene();
  const list = await rightsOf(ann, token);
  const [allowance] = list.granted as [auth.Right];
  const revocation = await auth.revokeRights(ann, { list, rights: [allowance] });
  expect(revocation.complete).toBe(true);
  await approve(ann, token, 1n, allowance.holder);

  const recheck = (behave: Behaviour) =>
    auth.recheckRevocation(nodeThat(behave), { list, revocation, patience });
  await expect(recheck(() => fault('connection refused'))).rejects.toThrow(auth.NodeError);
  await expect(recheck(otherChain(blockNumber, blockNumber + 9n))).rejects.toThrow(
    auth.WrongChainError,
  );
  const blind = await recheck((request, pass) =>
    dataOf(request).startsWith(toFunctionSelector('allowance(address,address)'))
      ? fault('internal error')
      : pass(),
  );
  expect(blind).toMatchObject({ complete: false, outcomes: [{ state: 'unknown' }] });
  expect(await recheck((_, pass) => pass())).toMatchObject({ outcomes: [{ state: 'live' }] });
});

test.each([
  ['supportsInterface(bytes4)', null],
  ['allowance(address,address)', null],
  ['supportsInterface(bytes4)', '0x'],
])('one reply to %s that is %s is asked for again', async (signature, reply) => {
  const { list } = await scene();
  let asked = 0;
  const found = await list(async (request, pass) =>
    dataOf(request).startsWith(toFunctionSelector(signature)) && asked++ === 0 ? reply : pass(),
  );
  expect(found).toMatchObject(BOTH);
});

test('a wallet that changes network during a search fails it', async () => {
  const { list, blockNumber } = await scene();
  const other = otherChain(blockNumber - 2n, blockNumber);
  let hasChanged = false;
  const listing = list((request, pass) => {
    hasChanged ||= rangeOf(request)?.first === 0;
    return hasChanged ? other(request) : pass();
  });
  await expect(listing).rejects.toMatchObject({ expected: chain.id, actual: 1 });
});

test('a search outlasts the state that the node keeps, and a node that takes no block hash', async () => {
  const { list } = await scene();
  let mining: Promise<unknown> | undefined;
  const outrun = await list(async (request, pass) => {
    if (rangeOf(request)) await (mining ??= rpc('anvil_mine', numberToHex(200)));
    return pass();
  });
  expect(outrun).toMatchObject(BOTH);
  const old = await list((request, pass) =>
    JSON.stringify(request).includes('blockHash') ? fault('invalid argument 1', -32602) : pass(),
  );
  expect(old).toMatchObject(BOTH);
});

test('a right that ended on a quiet chain is not listed, or is marked if the node cannot tell', async () => {
  const [ann, until] = [await newUser(), await after(3600)];
  const terms = { contract: token, grantee: someone(), functions: ['transfer'], until };
  const { blockNumber } = await auth.grant(ann, terms);
  await rpc('evm_setNextBlockTimestamp', Number(until));
  expect((await rightsOf(ann, token)).granted).toEqual([]);

  // Nitro runs a call at the time of its block.
  await rpc('evm_mine');
  setDeviceClock(until);
  const list = await auth.listRights(nodeThat(replicaAt(blockNumber)), {
    account: ann.address,
    contracts: [token],
  });
  expect(list.granted.map((it) => auth.describeRight(it, list))).toEqual([
    expect.stringContaining("By this device's clock it has ended"),
  ]);
  // But a call on the pending block runs at the present.
  const nitro = nodeThat((request, pass) =>
    JSON.stringify(request).includes('pending') ? pass() : replicaAt(blockNumber)(request),
  );
  expect(await auth.listRights(nitro, { account: ann.address, contracts: [token] })).toMatchObject({
    granted: [],
  });
});

test('unused signatures of every kind are offered, and cancelled first', async () => {
  const [ann, deadline] = [await newUser(), await after(3600)];
  const { delegations, wallet } = contracts;
  await auth.relayRegistration(
    admin,
    await auth.signRegistration(ann, { contract: wallet, deadline }),
  );
  await grantForGood(ann, token);
  const grant = await auth.signLimitedGrant(ann, {
    contract: token,
    grantee: someone(),
    functions: ['transfer'],
    until: 'never',
    allowance: 5n,
    period: 'once',
    deadline,
  });
  const delegation = await auth.signDelegation(ann, {
    contract: delegations,
    delegate: someone(),
    scope: { type: 'wallet' },
    until: 'never',
    deadline,
  });

  const list = await rightsOf(ann, token, plainToken, delegations, wallet);
  const signatures = auth.unusedSignatures(list);
  expect(signatures.map((it) => it.of)).toEqual(['grants', 'delegations', 'actions']);
  const declining = walletThat(ann, (request, pass) =>
    isSend(request) ? fault('no', 4001) : pass(),
  );
  expect(
    await auth.revokeRights(through(declining, ann), { list, rights: [], signatures }),
  ).toMatchObject({ complete: false });

  const { complete, steps } = await auth.revokeRights(ann, {
    list,
    rights: list.granted,
    signatures,
  });
  expect(complete).toBe(true);
  expect(steps?.map(({ step }) => step.signatures)).toEqual([...signatures, undefined]);
  expect(await refusal(auth.relayLimitedGrant(admin, grant))).toBe('InvalidSignature');
  expect(await refusal(auth.relayDelegation(admin, delegation))).toBe('InvalidSignature');
});

test('a grant whose function is switched off says so, and can still be revoked', async () => {
  const [ann, contract] = [await newUser(), contracts.markupToken];
  await grantForGood(ann, contract);
  await auth.setCallableFunctions(admin, { contract, functions: ['approve'] });
  const list = await rightsOf(ann, contract);
  const [right] = list.granted as [auth.Right];
  expect(auth.describeRight(right, list)).toContain('It cannot call transfer for now');
  expect(auth.dangerOf(right)).toMatchObject({ suspended: true, level: 'medium' });
  expect(await auth.revokeRights(ann, { list, rights: [right] })).toMatchObject({ complete: true });
});
