import { maxUint256, type Address } from 'viem';
import { expect, test } from 'vitest';
import * as auth from '../src/index.ts';
import { openLists } from '../src/model/lists.ts';
import type { SearchPlace } from '../src/model/system.ts';
import { budgetTree, DAY, tokens } from './support/budgets.ts';
import { fault, nodeThat, patience } from './support/nodes.ts';
import {
  admin,
  after,
  contracts,
  heldBy,
  newUser,
  refusal,
  revoke,
  rightsOf,
  someone,
  transferFor,
} from './support/world.ts';

const { agentToken, token } = contracts;
const parentsIn = (rights: auth.Right[]) =>
  Object.fromEntries(rights.map((it) => [it.holder, it.kind === 'grant' && it.budget?.passedBy]));

test('every level is listed with every term, and a payment counts against them all', async () => {
  const { ann, agent, buyer, courier, shops, terms, pay } = await budgetTree();
  await pay(courier, 4);
  const list = await rightsOf(ann, agentToken);
  expect(parentsIn(list.granted)).toEqual({
    [agent.address]: [],
    [buyer.address]: [agent.address],
    [courier.address]: [buyer.address, agent.address],
  });
  const [top, , last] = [agent, buyer, courier].flatMap((it) => heldBy(list.granted, it.address));
  expect(top).toMatchObject({
    endsAt: terms.until,
    limit: { allowance: tokens(50), period: DAY, remaining: tokens(46) },
    budget: {
      startsAt: terms.from,
      perCall: tokens(10),
      total: tokens(500),
      totalLeft: tokens(496),
      recipients: shops,
      depth: 2,
    },
  });
  expect(auth.describeRight(top as auth.Right, list)).toMatch(
    new RegExp(
      `under a budget of at most 50 tokens every day, 10 tokens in one call and 500 tokens in its whole life, paying only ${shops[0]} and ${shops[1]}, from .* It has 46 tokens left.* 496 tokens to go. It may pass a part on, up to 2 levels down.$`,
    ),
  );
  expect(auth.describeRight(last as auth.Right, list)).toContain(
    `It was passed on by ${buyer.address}, who has it from ${agent.address}`,
  );
  expect((await auth.listRights(admin, { account: ann.address })).granted).toEqual(list.granted);

  const payment = {
    ...terms,
    grantee: courier.address,
    functionName: 'transfer',
    amount: tokens(1),
  };
  expect(await auth.previewPayment(admin, { ...payment, to: shops[0] })).toEqual({
    isAllowed: true,
  });
  const problem = `The passed-on budget at level 2 may not pay ${shops[1]}.`;
  expect(await auth.previewPayment(admin, { ...payment, to: shops[1] })).toEqual({
    isAllowed: false,
    problem,
  });
  await expect(pay(courier, 1, shops[1])).rejects.toThrow(problem);
});

test('a budget is promised a refill only while its total leaves room for one', async () => {
  const { ann, terms } = await budgetTree();
  const sentenceWith = async (total: bigint) => {
    const agent = await newUser();
    await auth.grantBudget(ann, { ...terms, grantee: agent.address, total });
    const args = [terms.recipients[0], tokens(4)] as const;
    await auth.callAsGrantee(agent, { ...transferFor(ann.address, agentToken), args });
    const list = await rightsOf(agent, agentToken);
    return auth.describeRight(list.held[0] as auth.Right, list);
  };
  expect(await sentenceWith(tokens(30))).toContain('It has 26 tokens left. Its total has 26');
  expect(await sentenceWith(tokens(60))).toMatch(/It has 46 tokens left[^.]+\. Its total has 56/);
});

test('a revocation says what it ends below, and that a parent can pass on again', async () => {
  const { ann, agent, buyer, courier, pay } = await budgetTree();
  const list = await rightsOf(ann, agentToken);
  const [leaf] = auth.planRevocation(list, heldBy(list.granted, courier.address));
  expect(leaf?.note).toMatch(/^A grantee that passed a budget on keeps its own[^.]*\.$/);
  expect(leaf?.alsoEnds).toBeUndefined();

  const rights = heldBy(list.granted, agent.address);
  const [step] = auth.planRevocation(list, rights);
  expect(step?.note).toMatch(/^Every budget that was passed on below ends too/);
  expect(step?.alsoEnds).toEqual(heldBy(list.granted, buyer.address, courier.address));
  expect(await revoke(ann, list, rights)).toBe(1);
  expect((await rightsOf(ann, agentToken)).granted).toEqual([]);
  expect((await rightsOf(courier, agentToken)).held).toEqual([]);
  expect(await refusal(pay(courier, 1))).toBe('BudgetEnded');
});

test('an agent sees all below it and nothing beside it, and ends only its own children', async () => {
  const { ann, agent, buyer, courier, terms } = await budgetTree();
  const other = await newUser();
  await auth.grantBudget(ann, { ...terms, grantee: other.address });
  await auth.passBudget(other, { ...terms, grantee: someone(), depth: 0 });

  const list = await rightsOf(agent, agentToken);
  expect(Object.fromEntries(list.granted.map((it) => [it.holder, it.revocable]))).toEqual({
    [buyer.address]: true,
    [courier.address]: false,
  });
  expect((await auth.listRights(admin, { account: agent.address })).granted).toEqual(list.granted);
  expect(await revoke(agent, list, heldBy(list.granted, buyer.address))).toBe(1);
  const rest = await rightsOf(agent, agentToken);
  expect(rest).toMatchObject({ granted: [], held: { length: 1 } });
  expect(await revoke(agent, rest, rest.held)).toBe(1);
});

test('if what an agent passed on cannot be searched for, its list says so', async () => {
  const { ann, agent } = await budgetTree();
  const node = nodeThat((request, pass) =>
    request.method === 'eth_getLogs' &&
    JSON.stringify(request).toLowerCase().includes(ann.address.slice(2).toLowerCase())
      ? fault('Unauthorized', 401)
      : pass(),
  );
  const list = await auth.listRights(node, {
    account: agent.address,
    contracts: [agentToken],
    patience,
  });
  expect(list).toMatchObject({
    complete: false,
    gaps: [{ reason: 'events' }],
    held: { length: 1 },
  });
});

test('where the contract lists its grants, the tree needs no event', async () => {
  const { everyMixin } = contracts;
  const { ann, agent, buyer, courier } = await budgetTree(everyMixin, ['pay']);
  const blind = nodeThat(({ method }, pass) =>
    method === 'eth_getLogs' ? fault('Unauthorized', 401) : pass(),
  );
  const grantedBy = async (account: Address) =>
    parentsIn(
      (await auth.listRights(blind, { account, contracts: [everyMixin], patience })).granted,
    );
  const below = {
    [buyer.address]: [agent.address],
    [courier.address]: [buyer.address, agent.address],
  };
  expect(await grantedBy(agent.address)).toEqual(below);
  expect(await grantedBy(ann.address)).toEqual({ [agent.address]: [], ...below });
});

test('a list that a stolen key can flood is read from both ends', async () => {
  const confirm = (pages: unknown[], read: (it: unknown) => unknown) =>
    Promise.all(pages.map(read));
  const page = async (start: bigint) => [[start], 401n, true] as const;
  const lists = await openLists({ confirm } as unknown as SearchPlace, [
    { isOpen: false, mayBeFlooded: true, page },
  ]);
  expect(await lists.confirm([], async (rows) => rows)).toEqual([0n, 400n, 100n, 300n, 200n]);
});

test('a sub-agent chooses its parent, and a parent takes a budget back', async () => {
  const { agent, buyer, terms } = await budgetTree();
  const sub = await newUser();
  const passed = { ...terms, grantee: sub.address, allowance: 1n, depth: 0 };
  await auth.acceptBudgetsFrom(sub, { ...terms, parent: buyer.address });
  expect(await refusal(auth.passBudget(agent, passed))).toBe('ParentNotAccepted');
  await auth.acceptBudgetsFrom(sub, { ...terms, parent: 'anyone' });
  await expect(auth.passBudget(agent, { ...passed, recipients: 'anyone' })).rejects.toThrow(
    'wider',
  );
  await auth.passBudget(agent, passed);
  expect(await refusal(auth.revokePassedBudget(buyer, passed))).toBe('NotBudgetParent');
  await auth.revokePassedBudget(agent, passed);
  expect((await rightsOf(sub, agentToken)).held).toEqual([]);
});

test('a budget is signed ahead, travels as JSON, and is unlimited only with no cap at all', async () => {
  const [ann, grantee] = [await newUser(), someone()];
  const terms = {
    contract: agentToken,
    grantee,
    functions: ['transfer'],
    from: await after(DAY),
    until: 'never',
    allowance: 'unlimited',
    perCall: 5n,
    total: 'unlimited',
    recipients: 'anyone',
    depth: 0,
  } as const;
  const signed = await auth.signBudget(ann, { ...terms, deadline: await after(600) });
  const received = auth.signedFromJson<auth.SignedBudget>(auth.signedToJson(signed));
  expect(received).toEqual(signed);
  await auth.relayBudget(admin, received);
  expect(await refusal(auth.relayBudget(admin, received))).toBe('InvalidSignature');
  const only = async () => {
    const list = await rightsOf(ann, agentToken);
    const [right] = list.granted as [auth.Grant];
    return { right, sentence: auth.describeRight(right, list), ...auth.dangerOf(right) };
  };
  expect(await only()).toMatchObject({
    right: { limit: { allowance: maxUint256 } },
    sentence: expect.stringMatching(/paying anyone, .* It has not started yet\.$/) as unknown,
    level: 'critical',
  });
  await auth.grantBudget(ann, { ...terms, from: 'now', total: 9n });
  const { right, unlimited } = await only();
  expect([right.limit?.remaining, unlimited]).toEqual([9n, false]);

  const limit = {
    ...terms,
    allowance: 1n,
    period: 'once',
    stamp: right.limit?.stamp ?? '0x',
  } as const;
  expect(await refusal(auth.replaceLimit(ann, limit))).toBe('BudgetTermsWouldBeLost');
});

test.each<[object, string]>([
  [{ recipients: [] }, "or 'anyone'"],
  [{ recipients: undefined }, "or 'anyone'"],
  [{ recipients: Array.from({ length: 101 }, someone) }, '1 to 100'],
  [{ recipients: ['0x12'] }, 'not an address'],
  [{ perCall: 0n }, 'from 1 to'],
  [{ total: 2n ** 128n }, 'from 1 to'],
  [{ total: undefined }, 'whole number'],
  [{ depth: 4 }, 'from 0 to 3'],
  [{ from: Date.now() }, 'milliseconds'],
  [{ period: undefined }, "'once'"],
])('a wrong term is refused before anything is asked (%#)', async (change, words) => {
  const terms = {
    contract: token,
    grantee: someone(),
    functions: ['transfer'],
    from: 'now',
    until: 'never',
    allowance: 1n,
    period: 1,
    perCall: 1n,
    total: 1n,
    recipients: 'anyone',
    depth: 0,
  } as const;
  const giving = auth.grantBudget(
    nodeThat(() => fault('Nothing is asked.')),
    { ...terms, ...change },
  );
  await expect(giving).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringContaining(words) as unknown,
  });
});
