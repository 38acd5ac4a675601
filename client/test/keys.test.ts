import { expect, test } from 'vitest';
import * as auth from '../src/index.ts';
import {
  admin,
  after,
  contracts,
  heldBy,
  newUser,
  revoke,
  rightsOf,
  rpc,
  someone,
  stopAt,
} from './support/world.ts';

const contract = contracts.keyring;
const lock = auth.lockId('pool');

test('a key shows what is left of it, and one that was passed on cannot be taken back', async () => {
  const [ann, bob, through] = [await newUser(), await newUser(), await after(3600)];
  await auth.grantKey(admin, {
    contract,
    lock,
    to: ann.address,
    assignable: true,
    through,
    uses: 10,
  });
  await auth.assignKey(ann, { contract, lock, to: bob.address, through, uses: 2 });
  await auth.unlock(bob, { contract, lock });

  const list = await rightsOf(ann, contract);
  expect(list.held).toMatchObject([
    { kind: 'key', lock, uses: 8n, assignable: true, endsAt: through + 1n, revocable: true },
  ]);
  expect(list.granted).toMatchObject([
    { grantor: ann.address, holder: bob.address, uses: 1n, revocable: false },
  ]);
  await revoke(ann, list, list.held);
  await expect(auth.unlock(ann, { contract, lock })).rejects.toThrow(
    'The contract answered false to unlock.',
  );

  await stopAt(through);
  expect((await rightsOf(bob, contract)).held).toHaveLength(1);
  await rpc('evm_mine', Number(through) + 1);
  expect((await rightsOf(bob, contract)).held).toEqual([]);
});

test('a key that has not started is listed, and moves whole', async () => {
  const [ann, bob, from] = [await newUser(), someone(), await after(3600)];
  await auth.grantKey(admin, {
    contract,
    lock,
    to: ann.address,
    assignable: true,
    from,
    through: 'never',
    uses: 3,
  });
  await auth.assignFullKey(ann, { contract, lock, to: bob });
  expect(await rightsOf(ann, contract)).toMatchObject({
    held: [],
    granted: [{ holder: bob, startsAt: from, uses: 3n, endsAt: 'never' }],
  });
  await auth.revokeKeyOf(admin, { contract, lock, holder: bob });
  expect((await rightsOf(ann, contract)).granted).toEqual([]);
});

test('an administrator sees every key, and gives its own up last', async () => {
  const [deputy, peer, member] = [await newUser(), await newUser(), someone()];
  const terms = {
    contract,
    lock: auth.lockId('admin'),
    through: 'never',
    uses: 'unlimited',
  } as const;
  await auth.grantKey(admin, { ...terms, to: deputy.address });
  await auth.grantKey(admin, { ...terms, to: peer.address });
  await auth.grantKey(admin, { ...terms, lock, to: member });

  const list = await rightsOf(deputy, contract);
  // Only a full admin key revokes another.
  expect(heldBy(list.granted, peer.address)).toMatchObject([{ revocable: false }]);
  expect(await revoke(deputy, list, [...list.held, ...heldBy(list.granted, member)])).toBe(2);
  await auth.renounceKey(peer, terms);
  expect(await rightsOf(peer, contract)).toMatchObject({ granted: [], held: [] });
});

test('where locks can be changed, all the keys to one end in one transaction', async () => {
  const [ann, terms] = [
    await newUser(),
    { contract: contracts.changeableKeyring, lock, through: 'never', uses: 5 } as const,
  ];
  await auth.grantKey(admin, { ...terms, to: ann.address, assignable: true });
  for (const to of [someone(), someone()]) await auth.assignKey(ann, { ...terms, to, uses: 1 });
  const list = await rightsOf(admin.account, terms.contract);
  expect(auth.planRevocation(list, list.granted.slice(1))).toHaveLength(2);
  expect(await revoke(admin, list, list.granted)).toBe(1);

  await auth.grantKey(admin, { ...terms, to: ann.address });
  await auth.changeLock(admin, terms);
  expect((await rightsOf(ann, terms.contract)).held).toEqual([]);
});
