import type { Address } from 'viem';
import { expect, onTestFinished, test } from 'vitest';
import * as auth from '../src/index.ts';
import { fault, nodeThat, patience, rangeOf } from './support/nodes.ts';
import { newSafe } from './support/safe.ts';
import { isSend, through, walletThat } from './support/scenes.ts';
import {
  admin,
  contracts,
  heldBy,
  newUser,
  rightsOf,
  rpc,
  someone,
  type User,
} from './support/world.ts';

const { keyring, roles, markupToken } = contracts;
const FOR_GOOD = { through: 'never', uses: 'unlimited' } as const;
const DOOR = { ...FOR_GOOD, contract: keyring, lock: auth.lockId('door') };

const heldBack = (why: string) => ({ state: 'live', problem: expect.stringContaining(why) });

interface Office {
  contract: Address;
  offer: (from: auth.Sender, to: Address) => Promise<unknown>;
  accept: (heir: User) => Promise<unknown>;
}

const OFFICES: Record<string, Office> = {
  dauth: {
    contract: markupToken,
    offer: (from, to) => auth.transferDAuthAdmin(from, { contract: markupToken, to }),
    accept: (heir) => auth.acceptDAuthAdmin(heir, { contract: markupToken }),
  },
  roles: {
    contract: roles,
    offer: (from, to) => auth.beginDefaultAdminTransfer(from, { contract: roles, to }),
    async accept(heir) {
      const [offer] = (await rightsOf(heir, roles)).held as [auth.Handover];
      await rpc('evm_setNextBlockTimestamp', Number(offer.startsAt));
      await auth.acceptDefaultAdminTransfer(heir, { contract: roles });
    },
  },
};

test.each(Object.entries(OFFICES))(
  'a hand-over of %s that was accepted has not ended',
  async (_, { contract, offer, accept }) => {
    const snapshot = await rpc('evm_snapshot');
    onTestFinished(async () => {
      await rpc('evm_revert', snapshot);
    });
    const [heir, accomplice] = [await newUser(), await newUser()];
    await offer(admin, heir.address);
    const list = await rightsOf(admin.account, contract);
    const rights = list.granted.filter((right) => right.kind === 'handover');

    await accept(heir);
    expect(await auth.revokeRights(admin, { list, rights })).toMatchObject({
      complete: false,
      outcomes: [{ state: 'live', problem: expect.any(String) }],
    });
    await offer(heir, accomplice.address);
    await accept(accomplice);
    expect(await auth.revokeRights(admin, { list, rights })).toMatchObject({
      complete: false,
      outcomes: [{ state: 'unknown' }],
    });
  },
);

/** Makes `deputy` an administrator of the keyring, and gives a member a key that it can pass on. */
async function keyringOf(deputy: { address: Address }) {
  const member = await newUser();
  await auth.grantKey(admin, { ...DOOR, lock: auth.lockId('admin'), to: deputy.address });
  await auth.grantKey(admin, { ...DOOR, to: member.address, assignable: true });
  const list = await rightsOf(deputy, keyring);
  return { member, list, rights: [...heldBy(list.granted, member.address), ...list.held] };
}

test('an administrator keeps its key if a member has passed its own on since the list', async () => {
  const [deputy, copy] = [await newUser(), someone()];
  const { member, list, rights } = await keyringOf(deputy);
  await auth.assignFullKey(member, { ...DOOR, to: copy });
  expect(await auth.revokeRights(deputy, { list, rights })).toMatchObject({
    complete: false,
    outcomes: [{ state: 'ended' }, heldBack('given after the list was read')],
  });

  const fresh = await rightsOf(deputy, keyring);
  const all = [...heldBy(fresh.granted, copy), ...fresh.held];
  expect(await auth.revokeRights(deputy, { list: fresh, rights: all })).toMatchObject({
    complete: true,
    transactions: { length: 2 },
  });
});

test('an administrator keeps its role if one is granted just ahead of its revocation', async () => {
  const [boss, peer, clerk] = [await newUser(), await newUser(), someone()];
  const [role, adminRole] = [auth.roleId('CLERK_ROLE'), auth.roleId('BOSS_ROLE')];
  const terms = { ...FOR_GOOD, contract: roles, role };
  await auth.setRoleAdmin(admin, { contract: roles, role, adminRole });
  for (const { address } of [boss, peer])
    await auth.grantRole(admin, { ...terms, role: adminRole, to: address });
  await auth.grantRole(boss, { ...terms, to: clerk });
  const list = await rightsOf(boss, roles);
  const racing = walletThat(boss, async (request, pass) => {
    if (isSend(request)) await auth.grantRole(peer, { ...terms, to: someone() });
    return pass();
  });
  const rights = [...list.granted, ...list.held];
  expect(await auth.revokeRights(through(racing, boss), { list, rights })).toMatchObject({
    outcomes: [{ state: 'ended' }, heldBack('given after the list was read')],
  });
});

test('an administrator keeps its key if the list, or the search since, may lack a key', async () => {
  const deputy = await newUser();
  const { list, rights } = await keyringOf(deputy);
  const noEvents = nodeThat(
    (request, pass) => (rangeOf(request) ? fault('the method does not exist') : pass()),
    deputy.account,
  );
  const where = { account: deputy.address, contracts: [keyring], patience };
  const partial = await auth.listRights(noEvents, where);
  expect(await auth.revokeRights(deputy, { list: partial, rights: partial.held })).toMatchObject({
    outcomes: [heldBack('missing from the list')],
  });
  expect(await auth.revokeRights(noEvents, { list, rights, patience })).toMatchObject({
    outcomes: [{ state: 'ended' }, heldBack('missing from the list')],
  });
});

test('a Safe proposes to give up its admin key only once the other steps are executed', async () => {
  const safe = await newSafe();
  const client = through(safe.request, safe);
  const { list, rights } = await keyringOf(safe);
  const first = await auth.revokeRights(client, { list, rights });
  expect(first.outcomes).toMatchObject([{ pending: 'proposed' }, heldBack('has not ended')]);
  expect(auth.restOf(list, first)).toBeUndefined();

  await safe.execute();
  const rest = auth.restOf(list, await auth.recheckRevocation(client, { list, revocation: first }));
  expect(rest?.rights).toEqual(list.held);
  const revocation = await auth.revokeRights(client, { list, rights: [], ...rest });
  await safe.execute();
  expect(await auth.recheckRevocation(client, { list, revocation })).toMatchObject({
    complete: true,
    outcomes: [{ state: 'ended' }],
  });
});
