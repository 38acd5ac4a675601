import { erc20Abi, type Address } from 'viem';
import { expect, test } from 'vitest';
import { MANAGING } from '../src/authorisations/managing.ts';
import { callTo } from '../src/chain/call.ts';
import { send } from '../src/chain/send.ts';
import * as auth from '../src/index.ts';
import { fault, nodeThat } from './support/nodes.ts';
import { isSend, through, walletThat } from './support/scenes.ts';
import {
  after,
  contracts,
  heldBy,
  newUser,
  refusal,
  revoke,
  rightsOf,
  someone,
  type User,
} from './support/world.ts';

const { registry, provider, formerProvider, guardedToken } = contracts;
const TRANSFER_FROM = 'transferFrom(address,address,uint256)';

async function newOwner() {
  const owner = await newUser(guardedToken);
  await auth.setProvider(owner, { contract: registry, provider });
  return owner;
}

function authorise(
  sender: User,
  caller: Address,
  terms: Partial<auth.AuthorisationTerms & { until: auth.End }> = {},
) {
  return auth.authoriseCaller(sender, {
    contract: provider,
    caller,
    callee: guardedToken,
    func: TRANSFER_FROM,
    until: 'never',
    ...terms,
  });
}

const spend = (caller: User, owner: User) =>
  send(caller, callTo(guardedToken, erc20Abi, 'transferFrom', [owner.address, someone(), 1n]));
const planned = (list: auth.RightsList, rights: auth.Right[]) =>
  auth.planRevocation(list, rights).map((step) => step.call.functionName);

test("a guarded contract leads to its owner's provider, and only the selected right ends", async () => {
  const [ann, bot, other, until] = [
    await newOwner(),
    await newUser(),
    someone(),
    await after(3600),
  ];
  await authorise(ann, bot.address, { until });
  await authorise(ann, other);
  await spend(bot, ann);

  const list = await rightsOf(ann, guardedToken);
  expect(list.granted).toMatchObject([
    { holder: other, endsAt: 'never' },
    {
      kind: 'authorisation',
      contract: provider,
      holder: bot.address,
      callee: guardedToken,
      func: '0x23b872dd',
      endsAt: until,
      standing: 'current',
    },
  ]);
  expect((await rightsOf(bot, provider)).held).toMatchObject([
    { grantor: ann.address, standing: 'current', revocable: false },
  ]);
  await revoke(ann, list, heldBy(list.granted, bot.address));
  expect(await refusal(spend(bot, ann))).toBe('NotAuthorised');
  expect((await rightsOf(ann, guardedToken)).granted).toMatchObject([{ holder: other }]);
});

test('what a former provider keeps is listed as suspended, and does not return once revoked', async () => {
  const [ann, bot] = [await newOwner(), await newUser()];
  await authorise(ann, bot.address, { contract: formerProvider });
  await authorise(ann, someone(), {
    contract: formerProvider,
    callee: formerProvider,
    func: 'any',
  });
  const list = await rightsOf(ann, formerProvider);
  expect(list.granted).toMatchObject([
    { kind: 'manager', standing: 'suspended' },
    { kind: 'authorisation', standing: 'suspended' },
  ]);
  for (const right of list.granted) expect(auth.describeRight(right, list)).toContain('suspended');

  await revoke(ann, list, list.granted);
  await auth.setProvider(ann, { contract: registry, provider: formerProvider });
  expect(await refusal(spend(bot, ann))).toBe('NotAuthorised');
});

test('a manager comes first, as one right, and all that it gave ends with it', async () => {
  const [ann, manager, bot, kept] = [await newOwner(), await newUser(), await newUser(), someone()];
  await authorise(ann, kept);
  await authorise(ann, manager.address, {
    callee: provider,
    func: 'authoriseCaller(address,address,address,bytes4)',
  });
  await authorise(ann, manager.address, {
    callee: provider,
    func: 'revokeAllCallers(address)',
    until: await after(3600),
  });
  await authorise(manager, bot.address, { owner: ann.address });

  const list = await rightsOf(ann, provider);
  expect(list.granted).toMatchObject([
    { kind: 'manager', holder: manager.address, endsAt: 'never', funcs: { length: 2 } },
    {},
    {},
  ]);
  // The bot's authorisation has ended by its turn, so it takes no transaction.
  expect(await revoke(ann, list, heldBy(list.granted, manager.address, bot.address))).toBe(1);
  expect(await refusal(spend(bot, ann))).toBe('NotAuthorised');
  expect((await rightsOf(ann, provider)).granted).toMatchObject([{ holder: kept }]);
});

test('a manager that is no longer one when its turn comes still loses what it gave', async () => {
  const [ann, manager, bot] = [await newOwner(), await newUser(), await newUser()];
  const right = {
    contract: provider,
    caller: manager.address,
    callee: provider,
    func: 'any',
  } as const;
  await authorise(ann, manager.address, right);
  const list = await rightsOf(ann, provider);
  await authorise(manager, bot.address, { owner: ann.address });
  await auth.revokeCaller(manager, { ...right, owner: ann.address });
  await spend(bot, ann);
  await revoke(ann, list, list.granted);
  expect(await refusal(spend(bot, ann))).toBe('NotAuthorised');
});

test('managers that have moved to other functions since the list was read are still ended', async () => {
  const [ann, first, second] = [await newOwner(), await newUser(), await newUser()];
  const func = 'authoriseCaller(address,address,address,bytes4)';
  for (const { address } of [first, second])
    await authorise(ann, address, { callee: provider, func });
  await authorise(ann, someone());
  const list = await rightsOf(ann, provider);
  expect(planned(list, list.granted)).toEqual(['revokeAllCallers', 'revokeManager']);

  await auth.revokeAllCallers(ann, { contract: provider });
  for (const { address } of [first, second])
    await authorise(ann, address, { callee: provider, func: 'any' });
  await revoke(ann, list, list.granted);
  expect((await rightsOf(ann, provider)).granted).toEqual([]);
});

test.each([
  'any',
  'authoriseCallerUntil(address,address,address,bytes4,uint64)',
  'revokeCaller(address,address,address,bytes4)',
  'revokeAllCallers(address)',
  'revokeManager(address,address)',
] as const)(
  'a manager that has moved itself to %s is still live if its revocation fails',
  async (func) => {
    const [ann, manager] = [await newOwner(), await newUser()];
    const listed = {
      contract: provider,
      owner: ann.address,
      caller: manager.address,
      callee: provider,
      func: 'authoriseCaller(address,address,address,bytes4)',
    } as const;
    await authorise(ann, manager.address, listed);
    const list = await rightsOf(ann, provider);
    await authorise(manager, manager.address, { ...listed, func });
    await auth.revokeCaller(ann, listed);

    const declining = nodeThat(
      ({ method }, pass) =>
        method === 'eth_sendTransaction' ? fault('User rejected', 4001) : pass(),
      { type: 'json-rpc', address: ann.address },
    );
    expect(await auth.revokeRights(declining, { list, rights: list.granted })).toMatchObject({
      transactions: [],
      outcomes: [{ state: 'live', problem: 'The request was declined in the wallet.' }],
    });
  },
);

test('the revocation of a manager that has every right fits its gas reserve', async () => {
  const [ann, manager] = [await newOwner(), someone()];
  for (const func of MANAGING) await authorise(ann, manager, { callee: provider, func });
  const list = await rightsOf(ann, provider);
  expect(await revoke(ann, list, list.granted)).toBe(1);
});

test('a sweep is sent even if every listed right has gone', async () => {
  const ann = await newOwner();
  for (let i = 0; i < 2; i++) await authorise(ann, someone());
  const list = await rightsOf(ann, provider);
  await auth.revokeAllCallers(ann, { contract: provider });
  await authorise(ann, someone());
  expect(await revoke(ann, list, list.granted)).toBe(1);
  expect((await rightsOf(ann, provider)).granted).toEqual([]);
});

test('a manager of another provider is revoked in both', async () => {
  const [ann, manager] = [await newOwner(), await newUser()];
  await authorise(ann, manager.address, { callee: formerProvider, func: 'any' });
  await authorise(manager, someone(), { contract: formerProvider, owner: ann.address });
  const list = await rightsOf(ann, provider, formerProvider);
  expect(list.granted).toMatchObject([
    { kind: 'manager', contract: provider, callee: formerProvider },
    { contract: formerProvider },
  ]);
  expect(await revoke(ann, list, list.granted.slice(0, 1))).toBe(2);
  expect((await rightsOf(ann, provider, formerProvider)).granted).toEqual([]);
});

test("what is left of a run includes a manager's dismissal, though its right has ended", async () => {
  const [ann, manager] = [await newOwner(), await newUser()];
  await authorise(ann, manager.address, { callee: formerProvider, func: 'any' });
  await authorise(manager, someone(), { contract: formerProvider, owner: ann.address });
  const list = await rightsOf(ann, provider, formerProvider);
  const rights = list.granted.slice(0, 1);
  let sends = 0;
  const tiring = walletThat(ann, (request, pass) =>
    isSend(request) && ++sends === 2 ? fault('User rejected', 4001) : pass(),
  );
  const first = await auth.revokeRights(through(tiring, ann), { list, rights });
  expect(first).toMatchObject({ complete: false, outcomes: [{ state: 'ended' }] });

  const rest = auth.restOf(list, first);
  expect(rest).toEqual({ rights, signatures: [] });
  const second = await auth.revokeRights(ann, { list, rights: [], ...rest });
  expect([second.complete, auth.restOf(list, second)]).toEqual([true, undefined]);
  expect((await rightsOf(ann, provider, formerProvider)).granted).toEqual([]);
});

test('all are ended in one transaction, but only if the list is known to show all', async () => {
  const ann = await newOwner();
  const { blockNumber } = await authorise(ann, someone());
  for (let i = 0; i < 3; i++) await authorise(ann, someone());
  const late = await auth.listRights(ann, {
    account: ann.address,
    contracts: [provider],
    fromBlock: blockNumber + 1n,
  });
  expect(planned(late, late.granted)).toEqual(['revokeCaller', 'revokeCaller', 'revokeCaller']);

  const list = await rightsOf(ann, provider);
  expect(planned(list, list.granted.slice(1))).toHaveLength(3);
  expect(await revoke(ann, list, list.granted)).toBe(1);
});

test('the single calls end a manager, and everything', async () => {
  const [ann, manager] = [await newOwner(), someone()];
  await authorise(ann, manager, { callee: provider, func: 'any' });
  await authorise(ann, someone());
  await auth.revokeManager(ann, { contract: provider, manager });
  expect((await rightsOf(ann, provider)).granted).toMatchObject([{ kind: 'authorisation' }]);
  await auth.revokeAllCallers(ann, { contract: provider });
  expect((await rightsOf(ann, provider)).granted).toEqual([]);
});
