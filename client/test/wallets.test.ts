import { numberToHex, zeroHash, type Address, type Hex } from 'viem';
import { getTransactionCount } from 'viem/actions';
import { expect, test } from 'vitest';
import { chain } from '../sample/chain.ts';
import { callTo } from '../src/chain/call.ts';
import type { Request } from '../src/chain/reader.ts';
import { IDAuth } from '../src/generated/abis.ts';
import * as auth from '../src/index.ts';
import { fault, patience, type Behaviour } from './support/nodes.ts';
import { replicaAt } from './support/replicas.ts';
import { newSafe } from './support/safe.ts';
import { grantForGood, isSend, never, through, walletThat } from './support/scenes.ts';
import {
  admin,
  after,
  contracts,
  heldBy,
  newUser,
  rightsOf,
  rpc,
  someone,
} from './support/world.ts';

const { token, plainToken, keyring, roles } = contracts;
const FOR_GOOD = { through: 'never', uses: 'unlimited' } as const;

const transactionOf = ({ params }: Request) => (params as [{ gas?: Hex; chainId?: Hex }])[0];
const statesOf = ({ outcomes }: auth.Revocation) => outcomes.map((it) => it.state);

/** An account with three grants, each of which takes a transaction. */
async function scene() {
  const ann = await newUser();
  for (let i = 0; i < 3; i++) await grantForGood(ann, plainToken);
  const list = await rightsOf(ann, plainToken);
  const prompts: Request[] = [];
  const run = (behave: Behaviour, more: Partial<auth.RevokeRightsParameters> = {}) => {
    const wallet = walletThat(ann, (request, pass) => {
      if (isSend(request)) prompts.push(request);
      return behave(request, pass);
    });
    return auth.revokeRights(through(wallet, ann), {
      list,
      rights: list.granted,
      patience,
      ...more,
    });
  };
  return { ann, list, prompts, run };
}

const APPOINTING: Record<string, (deputy: Address, member: Address) => Promise<Address>> = {
  async key(deputy, member) {
    const terms = { ...FOR_GOOD, contract: keyring };
    await auth.grantKey(admin, { ...terms, lock: auth.lockId('admin'), to: deputy });
    await auth.grantKey(admin, { ...terms, lock: auth.lockId('door'), to: member });
    return keyring;
  },
  async role(deputy) {
    const [role, adminRole] = [auth.roleId('CLERK_ROLE'), auth.roleId('BOSS_ROLE')];
    await auth.setRoleAdmin(admin, { contract: roles, role, adminRole });
    await auth.grantRole(admin, { ...FOR_GOOD, contract: roles, role: adminRole, to: deputy });
    return roles;
  },
};

test.each(Object.entries(APPOINTING))(
  "an administrator keeps its own %s if a member's revocation runs out of gas",
  async (_, appoint) => {
    const [deputy, member] = [await newUser(), someone()];
    const contract = await appoint(deputy.address, member);
    if (contract === roles) {
      await auth.grantRole(deputy, {
        ...FOR_GOOD,
        contract,
        role: auth.roleId('CLERK_ROLE'),
        to: member,
      });
    }
    const list = await rightsOf(deputy, contract);
    const rights = [...heldBy(list.granted, member), ...list.held];
    let sends = 0;
    const starving = walletThat(deputy, (request, pass) => {
      if (isSend(request) && sends++ === 0) transactionOf(request).gas = numberToHex(25_000);
      return pass();
    });
    expect(await auth.revokeRights(through(starving, deputy), { list, rights })).toMatchObject({
      outcomes: [
        { state: 'live' },
        { state: 'live', problem: expect.stringContaining('held back') },
      ],
    });
    expect(await auth.revokeRights(deputy, { list, rights })).toMatchObject({ complete: true });
  },
);

test('every request names its chain, and a change of network stops the run with what has ended', async () => {
  const { prompts, run } = await scene();
  let hasChanged = false;
  const revocation = await run(
    async ({ method }, pass) => (hasChanged && method === 'eth_chainId' ? '0x1' : pass()),
    { onProgress: ({ step }) => (hasChanged = step === 3) },
  );
  expect(prompts.map((it) => Number(transactionOf(it).chainId))).toEqual([chain.id, chain.id]);
  expect(statesOf(revocation)).toEqual(['ended', 'ended', 'live']);
  expect(revocation.stopped?.reason).toBe('wrong-chain');
});

test('a revocation has gas enough, though the grantee relays a signature after its estimate', async () => {
  const [ann, grantee] = [await newUser(), someone()];
  const limit = { functions: ['transfer'], until: 'never', allowance: 9n, period: 'once' } as const;
  const terms = { ...limit, contract: token, grantee, deadline: await after(3600) };
  const racingWith = (signed: auth.SignedLimitedGrant) =>
    walletThat(ann, async (request, pass) => {
      if (!isSend(request)) return pass();
      const transaction = transactionOf(request);
      transaction.gas ??= (await walletThat(ann)({ ...request, method: 'eth_estimateGas' })) as Hex;
      await auth.relayLimitedGrant(admin, signed);
      await rpc('evm_increaseTime', 5);
      return pass();
    });

  await auth.grantLimited(ann, terms);
  await auth.revokeGrant(ann, terms);
  const withdrawing = through(racingWith(await auth.signLimitedGrant(ann, terms)), ann);
  await auth.revokeGrants(withdrawing, { contract: token, grantees: [grantee] });
  expect((await rightsOf(ann, token)).granted).toEqual([]);

  await auth.grantLimited(ann, terms);
  const list = await rightsOf(ann, token);
  const revoking = through(racingWith(await auth.signLimitedGrant(ann, terms)), ann);
  expect(await auth.revokeRights(revoking, { list, rights: list.granted })).toMatchObject({
    complete: true,
    steps: [{ step: { call: { gasReserve: 360_000n } } }],
  });

  // The client's estimates fail, and only the wallet's own would be left.
  await auth.grantLimited(ann, terms);
  const racing = racingWith(await auth.signLimitedGrant(ann, terms));
  const limits: number[] = [];
  const unestimated = through((request) => {
    if (isSend(request)) limits.push(Number(transactionOf(request).gas));
    return request.method === 'eth_estimateGas' ? fault('internal error') : racing(request);
  }, ann);
  expect(
    await auth.revokeRights(unestimated, { list, rights: list.granted, patience }),
  ).toMatchObject({ complete: true });
  expect(limits).toEqual([360_000 + 4000 * (100 + 140)]);
});

test.each([
  ['declined', 'User cancelled the request', -32000],
  ['declined', 'User rejected.', 5000],
  ['declined', 'MetaMask Tx Signature: User denied transaction signature.', -32603],
  ['funds', 'insufficient funds for gas * price + value: have 0 want 1', -32000],
  ['account', 'The requested account has not been authorized by the user.', 4100],
  ['wrong-chain', 'Provided chainId does not match the currently active chain', -32602],
  ['busy', 'Request already pending. Please wait.', -32002],
])('the run stops as %s at "%s", and can go on', async (reason, words, code) => {
  const { prompts, run } = await scene();
  const revocation = await run((request, pass) =>
    isSend(request) && prompts.length > 1 ? fault(words, code) : pass(),
  );
  expect(prompts).toHaveLength(2);
  expect(revocation.stopped?.reason).toBe(reason);
  expect(statesOf(revocation)).toEqual(['ended', 'live', 'live']);
  expect(await run((_, pass) => pass())).toMatchObject({
    complete: true,
    transactions: { length: 2 },
  });
});

test('the run stops when the account changes, or its ether is gone', async () => {
  const { ann, list, prompts, run } = await scene();
  const changed = await run(async ({ method }, pass) =>
    method === 'eth_accounts' && prompts.length > 0 ? [someone()] : pass(),
  );
  expect([prompts.length, changed.stopped?.reason]).toEqual([1, 'account']);

  await rpc('anvil_setBalance', ann.address, '0x0');
  expect((await auth.revokeRights(ann, { list, rights: list.granted })).stopped).toEqual({
    reason: 'funds',
    advice: expect.stringContaining('cannot pay for the gas'),
  });
});

test('a wallet that hangs is stopped, with what has ended', async () => {
  const { prompts, run } = await scene();
  const stop = new AbortController();
  const revocation = await run(
    (request, pass) => (isSend(request) && prompts.length === 2 ? (stop.abort(), never()) : pass()),
    { signal: stop.signal },
  );
  expect(revocation).toMatchObject({
    stopped: { reason: 'aborted' },
    outcomes: [{ state: 'ended' }, { pending: 'asked' }, { pending: undefined }],
  });
});

test('a transaction that stays pending stops the run, and is followed until it is replaced', async () => {
  const { ann, list, prompts, run } = await scene();
  const nonce = numberToHex(await getTransactionCount(ann, ann));
  const pooling: Behaviour = async (request, pass) => {
    if (request.method === 'eth_getTransactionByHash') return { nonce };
    return isSend(request) ? zeroHash : pass();
  };
  const revocation = await run(pooling, { patience: { ...patience, maxPending: 1 } });
  expect(prompts).toHaveLength(1);
  expect(revocation.stopped?.reason).toBe('pending');
  expect(revocation.outcomes[0]).toMatchObject({ state: 'live', pending: 'sent', hash: zeroHash });

  await auth.setProvider(ann, { contract: contracts.registry, provider: 'none' });
  const { outcomes } = await auth.recheckRevocation(through(walletThat(ann, pooling), ann), {
    list,
    revocation,
  });
  expect(outcomes[0]).toMatchObject({
    pending: undefined,
    problem: expect.stringContaining('cancelled or replaced'),
  });
});

test.each<[string, (late: Behaviour) => Behaviour]>([
  [
    'gives no receipt',
    () =>
      async ({ method }, pass) =>
        method.endsWith('Receipt') ? null : pass(),
  ],
  [
    'fails to give one',
    () =>
      ({ method }, pass) =>
        method.endsWith('Receipt') ? fault('internal error') : pass(),
  ],
  [
    'lags after each transaction',
    (late) => {
      let lateFor = 0;
      return (request, pass) => {
        if (isSend(request)) lateFor = 8;
        const isRead = !isSend(request) && !request.method.endsWith('Receipt');
        return isRead && lateFor-- > 0 ? late(request, pass) : pass();
      };
    },
  ],
])("rights are reported as ended, though the wallet's node %s", async (_, behaviour) => {
  const { list, run } = await scene();
  const revocation = await run(behaviour(replicaAt(list.toBlock)));
  expect(revocation.outcomes.map(({ state, problem }) => problem ?? state)).toEqual([
    'ended',
    'ended',
    'ended',
  ]);
  expect(revocation.complete).toBe(true);
});

async function safeWithGrants() {
  const safe = await newSafe();
  for (const grantee of [someone(), someone()]) {
    await safe.propose(
      plainToken,
      callTo(plainToken, IDAuth, 'grant', [grantee, 'transfer', 2n ** 39n]).data,
    );
  }
  await safe.execute();
  return {
    safe,
    client: through(safe.request, safe),
    list: await rightsOf(safe, plainToken, token),
  };
}

test('a Safe with two owners proposes every step at once, and revokes when both have signed', async () => {
  const { safe, client, list } = await safeWithGrants();
  const signatures = auth.unusedSignatures(list);
  const revocation = await auth.revokeRights(client, { list, rights: list.granted, signatures });
  const proposed = {
    state: 'live',
    pending: 'proposed',
    problem: 'Proposed; it awaits the other owners.',
  };
  expect(revocation).toMatchObject({
    complete: false,
    transactions: [],
    outcomes: [proposed, proposed],
  });
  expect(safe.queue).toHaveLength(3);
  expect(await auth.recheckRevocation(client, { list, revocation })).toMatchObject({
    outcomes: [proposed, proposed],
  });

  await safe.execute();
  expect(await auth.recheckRevocation(client, { list, revocation })).toMatchObject({
    complete: true,
    transactions: { length: 3 },
  });
  expect((await rightsOf(safe, plainToken)).granted).toEqual([]);
});

test("a Safe's ExecutionFailure is a failure", async () => {
  const { safe, list } = await safeWithGrants();
  const [right] = list.granted as [auth.Right];
  safe.safeTxGas = 1n;
  // Its call is spoiled after the rehearsal, and the wallet answers with the proposal's hash.
  const client = through(async (request) => {
    if (!isSend(request)) return safe.request(request);
    const hash = await safe.propose(plainToken, '0xdeadbeef');
    await safe.execute();
    return hash;
  }, safe);
  expect(await auth.revokeRights(client, { list, rights: [right] })).toMatchObject({
    transactions: [],
    outcomes: [{ state: 'live', problem: expect.stringContaining('the call in it failed') }],
  });
  await expect(
    auth.revokeGrant(client, { contract: plainToken, grantee: right.holder }),
  ).rejects.toThrow('the call in it failed');
});
