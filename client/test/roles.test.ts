import { zeroHash, type Address, type Hex } from 'viem';
import { expect, test } from 'vitest';
import { interfaceId } from '../src/chain/interfaces.ts';
import { view } from '../src/chain/view.ts';
import {
  IAccessControl,
  IAccessControlDefaultAdminRules,
  IRoleTerms,
} from '../src/generated/abis.ts';
import * as auth from '../src/index.ts';
import { denying, nodeThat } from './support/nodes.ts';
import {
  admin,
  after,
  contracts,
  heldBy,
  newUser,
  refusal,
  revoke,
  rightsOf,
  rpc,
  someone,
  stopAt,
} from './support/world.ts';

const contract = contracts.roles;
const [MINTER, CLERK, BOSS] = [
  auth.roleId('MINTER_ROLE'),
  auth.roleId('CLERK_ROLE'),
  auth.roleId('BOSS_ROLE'),
];
const PERMANENT = { contract, through: 'never', uses: 'unlimited' } as const;
const owner = Object.assign(admin, { address: admin.account.address });

const hasRole = (role: Hex, account: Address) =>
  view(admin, contract, IAccessControl, 'hasRole', [role, account]);

test("the ids are OpenZeppelin's", () => {
  expect([IAccessControl, IAccessControlDefaultAdminRules].map(interfaceId)).toEqual([
    '0x7965db0b',
    '0x31498786',
  ]);
  expect(MINTER).toBe('0x9f2df0fed2c77648de5860a4cc508cd0818c85b8b8a1ab4ceeef8d981c8956a6');
  expect(auth.roleId('DEFAULT_ADMIN_ROLE')).toBe(zeroHash);
});

test('a role is listed with its terms until it lapses', async () => {
  const [ann, through] = [await newUser(), await after(3600)];
  await auth.grantRole(admin, { contract, role: MINTER, to: ann.address, through, uses: 3 });
  await stopAt(through);
  const list = await rightsOf(ann, contract);
  expect(list).toMatchObject({
    granted: [],
    held: [{ kind: 'role', role: MINTER, uses: 3n, endsAt: through + 1n }],
  });
  expect(list.held.map((right) => auth.describeRight(right, list)).join()).toContain(
    `This account has the role MINTER_ROLE in ${contract}, for 3 uses, until`,
  );
  await rpc('evm_mine', Number(through) + 1);
  expect((await rightsOf(ann, contract)).held).toEqual([]);
});

test("a role's administrator sees what it granted, and gives its own role up last", async () => {
  const [boss, clerk, kept] = [await newUser(), someone(), someone()];
  await auth.setRoleAdmin(admin, { contract, role: CLERK, adminRole: BOSS });
  await auth.grantRole(admin, { ...PERMANENT, role: BOSS, to: boss.address });
  for (const to of [clerk, kept]) await auth.grantRole(boss, { ...PERMANENT, role: CLERK, to });

  const all = await rightsOf(owner, contract);
  expect(all.granted[0]).toMatchObject({
    holder: boss.address,
    administers: true,
    revocable: true,
  });
  expect(heldBy(all.granted, clerk)).toMatchObject([{ grantor: undefined, revocable: false }]);
  expect(all.held).toMatchObject([{ role: zeroHash, revocable: false }]);

  const list = await rightsOf(boss, contract);
  expect(list.granted).toMatchObject([{ grantor: boss.address }, { grantor: boss.address }]);
  expect(await revoke(boss, list, [...list.held, ...heldBy(list.granted, clerk)])).toBe(2);
  expect([
    await hasRole(CLERK, clerk),
    await hasRole(BOSS, boss.address),
    await hasRole(CLERK, kept),
  ]).toEqual([false, false, true]);
  expect((await rightsOf(boss, contract)).granted).toMatchObject([
    { holder: kept, revocable: false },
  ]);
  expect(await refusal(auth.revokeRole(boss, { contract, role: CLERK, holder: kept }))).toBe(
    'AccessControlUnauthorizedAccount',
  );
});

test("a contract with only OpenZeppelin's interface is listed through that", async () => {
  const [ann, bob] = [await newUser(), someone()];
  for (const to of [ann.address, bob])
    await auth.grantRole(admin, { ...PERMANENT, role: MINTER, to });
  const held = async (account: Address) =>
    (await auth.listRights(nodeThat(denying(IRoleTerms)), { account, contracts: [contract] })).held;
  expect(await held(ann.address)).toMatchObject([
    { role: MINTER, endsAt: 'never', uses: 'unlimited' },
  ]);
  await auth.renounceRole(ann, { contract, role: MINTER });
  await auth.revokeRole(admin, { contract, role: MINTER, holder: bob });
  expect([await held(ann.address), await held(bob)]).toEqual([[], []]);
});

test('a hand-over is listed first, can be withdrawn, and can be accepted when the list says', async () => {
  const heir = await newUser();
  await auth.beginDefaultAdminTransfer(admin, { contract, to: heir.address });
  const list = await rightsOf(owner, contract);
  expect(list.granted[0]).toMatchObject({ kind: 'handover', holder: heir.address });
  await revoke(owner, list, list.granted.slice(0, 1));
  await auth.beginDefaultAdminTransfer(admin, { contract, to: heir.address });
  await auth.cancelDefaultAdminTransfer(admin, { contract });
  expect((await rightsOf(heir, contract)).held).toEqual([]);

  await auth.beginDefaultAdminTransfer(admin, { contract, to: heir.address });
  const [offer] = (await rightsOf(heir, contract)).held;
  if (offer?.kind !== 'handover') throw new Error('The heir holds no offer.');
  await rpc('evm_setNextBlockTimestamp', Number(offer.startsAt) - 1);
  expect(await refusal(auth.acceptDefaultAdminTransfer(heir, { contract }))).toBe(
    'AccessControlEnforcedDefaultAdminDelay',
  );
  await rpc('evm_setNextBlockTimestamp', Number(offer.startsAt));
  await auth.acceptDefaultAdminTransfer(heir, { contract });

  const pendingDelay = async () =>
    (
      await view(heir, contract, IAccessControlDefaultAdminRules, 'pendingDefaultAdminDelay', [])
    )[0];
  await auth.changeDefaultAdminDelay(heir, { contract, seconds: 60 });
  expect(await pendingDelay()).toBe(60);
  await auth.rollbackDefaultAdminDelay(heir, { contract });
  expect(await pendingDelay()).toBe(0);
});
