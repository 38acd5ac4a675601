import {
  encodeFunctionData,
  erc20Abi,
  pad,
  parseAbi,
  zeroAddress,
  zeroHash,
  type Address,
  type Hex,
} from 'viem';
import { expect, onTestFinished, test } from 'vitest';
import { callTo } from '../src/chain/call.ts';
import { send } from '../src/chain/send.ts';
import { view } from '../src/chain/view.ts';
import {
  IAccessControl,
  IAccessControlDefaultAdminRules,
  IDelayedRoles,
  IRoleHierarchy,
} from '../src/generated/abis.ts';
import * as auth from '../src/index.ts';
import { FOR_GOOD, GUARDIAN, guardedMinter, HOUR, MINT, MINTER } from './support/delays.ts';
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
  rpc,
  someone,
  stopAt,
} from './support/world.ts';

const self = admin.account.address;

async function waitingIn(contract = contracts.mintedToken) {
  const list = await auth.listAnnouncements(admin, { contracts: [contract] });
  expect(list).toMatchObject({ complete: true, gaps: [] });
  return list.announcements.map((it) => ({ ...it, sentence: auth.describeAnnouncement(it, list) }));
}

/** The call itself waits, since the hand-over has a guardian. The new delay then waits too. */
async function changeHandoverDelay(contract: Address, seconds: number) {
  const call = {
    abi: IAccessControlDefaultAdminRules,
    functionName: 'changeDefaultAdminDelay',
  } as const;
  const { readyAt } = await auth.announce(admin, { ...call, contract, args: [seconds] });
  await rpc('evm_mine', Number(readyAt));
  await auth.changeDefaultAdminDelay(admin, { contract, seconds });
}

test('a call is listed and decoded while it waits, and not once it is made or has lapsed', async () => {
  const { contract, announceMint } = await guardedMinter();
  const to = someone();
  const [made, lapsing] = [await announceMint(7n, to), await announceMint(8n)];
  const listed = (await waitingIn()).find((it) => it.kind === 'call' && it.data === made.data);
  const { operationId, readyAt } = made;
  const endsAt = readyAt + 7n * 86_400n;
  expect(listed).toMatchObject({
    operationId,
    caller: self,
    readyAt,
    endsAt,
    roles: [MINTER],
    guardians: [GUARDIAN],
  });
  expect(listed?.sentence).toMatch(
    new RegExp(
      `^${self} may call mint\\(to: ${to}, value: 7\\) in ${contract}, from .* It can be cancelled by a holder of GUARDIAN_ROLE, its caller or the default administrator.$`,
    ),
  );

  await stopAt(readyAt - 1n);
  expect(await refusal(auth.callAsAnnounced(admin, made))).toBe('AccessManagerNotReady');
  await stopAt(readyAt);
  await auth.callAsAnnounced(admin, made);
  expect(await view(admin, contract, erc20Abi, 'balanceOf', [to])).toBe(7n);
  expect(await waitingIn()).toMatchObject([{ data: lapsing.data }]);
  await stopAt(lapsing.readyAt + 7n * 86_400n);
  expect(await waitingIn()).toEqual([]);
});

test('a guardian cancels one call or all, and a stranger none', async () => {
  const { contract, guardian, announceMint } = await guardedMinter();
  const first = await announceMint(1n);
  await announceMint(2n);
  await auth.announce(admin, {
    contract,
    abi: IAccessControl,
    functionName: 'grantRole',
    args: [MINTER, someone()],
  });
  const [stranger, all] = [
    await newUser(),
    { contract, caller: self, roles: [MINTER, auth.roleId('OTHER')] },
  ];
  expect(await refusal(auth.cancelAnnouncement(stranger, first))).toBe(
    'AccessManagerUnauthorizedCancel',
  );
  expect(await refusal(auth.cancelAllAnnouncements(stranger, all))).toBe(
    'AccessControlUnauthorizedAccount',
  );
  await auth.cancelAnnouncement(guardian, first);
  expect(await waitingIn()).toHaveLength(2);
  expect((await auth.cancelAllAnnouncements(guardian, all)).roles).toEqual([MINTER]);
  expect(await waitingIn()).toEqual([]);
});

test("a removal names the role by which it is cancelled, and a guardian's call leaves it", async () => {
  const { guardian } = await guardedMinter();
  const [contract, boss, BOSS] = [contracts.delayedRoles, await newUser(), auth.roleId('BOSS')];
  await auth.grantRole(admin, { contract, role: BOSS, to: boss.address, ...FOR_GOOD });
  await auth.grantRole(admin, { contract, role: GUARDIAN, to: guardian.address, ...FOR_GOOD });
  await send(admin, callTo(contract, IRoleHierarchy, 'setRoleAdmin', [GUARDIAN, BOSS]));
  await auth.setRoleGuardian(admin, { contract, role: BOSS, guardian: GUARDIAN });
  await auth.setRoleDelay(admin, { contract, role: BOSS, seconds: HOUR });
  const args = [GUARDIAN, someone()] as const;
  for (const functionName of ['revokeRole', 'grantRole'] as const) {
    await auth.announce(boss, { contract, abi: IAccessControl, functionName, args });
  }

  const all = { contract, caller: boss.address, roles: [BOSS] };
  expect(await auth.cancelAllAnnouncements(guardian, all)).toMatchObject({ endsRemovals: false });
  const waiting = await waitingIn(contract);
  expect(waiting).toMatchObject([{ roles: [], removesWith: BOSS }]);
  const padded = { ...waiting[0], unverified: true, data: pad('0x', { size: 16_001 }) };
  await expect(auth.cancelAnnouncement(admin, padded as auth.Announcement)).rejects.toThrow(
    'Cancel every call of its caller',
  );
  expect(await auth.cancelAllAnnouncements(admin, all)).toMatchObject({ endsRemovals: true });
  expect(await waitingIn(contract)).toEqual([]);
});

test('all that weakens the guard is listed first, and can be cancelled', async () => {
  const { contract, guardian, announceMint } = await guardedMinter();
  await changeHandoverDelay(contract, 600);
  await announceMint(1n);
  const change = { contract, role: MINTER, guardian: 'none' } as const;
  expect(await refusal(auth.setRoleGuardian(admin, change))).toBe('AccessManagerNotScheduled');
  const args = [MINTER, auth.roleId('PAUSER_ROLE')] as const;
  const from = await after(2 * HOUR);
  await auth.announce(admin, {
    contract,
    abi: IDelayedRoles,
    functionName: 'setRoleGuardian',
    args,
    from,
  });
  await auth.setRoleDelay(admin, { contract, role: MINTER, seconds: 1800 });
  await auth.beginDefaultAdminTransfer(admin, { contract, to: zeroAddress });

  const waiting = await waitingIn();
  expect(waiting.map((it) => it.sentence.replace(/ in 0x[^.]*UTC/, ''))).toEqual(
    [
      /^The delay of MINTER_ROLE falls from 1 hour to 30 minutes. It can be cancelled by a holder/,
      /^The delay of the default administrator's hand-over falls from 1 hour to 10 minutes/,
      /^The default administrator may give up its role for good/,
      /may change the guardian of MINTER_ROLE to PAUSER_ROLE. No guardian can cancel it/,
      /may call mint/,
    ].map((it) => expect.stringMatching(it) as unknown),
  );
  for (const it of waiting)
    await auth.cancelAnnouncement(it.guardians.length ? guardian : admin, it);
  expect(await waitingIn()).toEqual([]);
  await expect(auth.cancelAnnouncement(guardian, waiting[0] as auth.Announcement)).rejects.toThrow(
    'cancelled nothing',
  );
});

test('a flood of one sort buries no other, and a longer delay of hand-overs is shown too', async () => {
  const { contract, announceMint } = await guardedMinter();
  await changeHandoverDelay(contract, 3650 * 86_400);
  for (let i = 0; i < 3; i++) {
    const args = [GUARDIAN, someone()] as const;
    await auth.announce(admin, { contract, abi: IAccessControl, functionName: 'revokeRole', args });
  }
  await announceMint(1n);
  expect((await waitingIn()).map((it) => /revokeRole|mint|rises/.exec(it.sentence)?.[0])).toEqual([
    'revokeRole',
    'rises',
    'mint',
    'revokeRole',
    'revokeRole',
  ]);
});

test("roles that a thief makes up bury no grant of the minter's role", async () => {
  const { contract } = await guardedMinter();
  const announceGrant = (role: Hex) => {
    const args = [role, someone()] as const;
    return auth.announce(admin, { contract, abi: IAccessControl, functionName: 'grantRole', args });
  };
  for (const role of ['a', 'b'].map(auth.roleId)) {
    await auth.setRoleDelay(admin, { contract, role, seconds: 600 });
    await announceGrant(role);
    await auth.setRoleDelay(admin, { contract, role, seconds: 0 });
  }
  const { data } = await announceGrant(MINTER);
  expect(await waitingIn()).toMatchObject([{ data }, {}, {}, {}, {}]);
});

test('small cuts of a delay are listed as one after they hold, while they can be undone', async () => {
  const { contract, guardian } = await guardedMinter();
  const cutTo = async (seconds: number, wait: number) => {
    await auth.setRoleDelay(admin, { contract, role: MINTER, seconds });
    await rpc('evm_mine', Number(await after(wait)));
  };
  await cutTo(HOUR - 10, 10);
  // Cuts that are withdrawn before they hold must not hide the earlier ones.
  for (const seconds of [0, 0, HOUR - 10]) await cutTo(seconds, 0);
  await cutTo(HOUR - 20, 10);
  const waiting = await waitingIn();
  expect(waiting).toMatchObject([{ kind: 'delay', delay: HOUR, newDelay: HOUR - 20 }]);
  await auth.cancelAnnouncement(guardian, waiting[0] as auth.Announcement);
  expect(await view(admin, contract, IDelayedRoles, 'getRoleDelay', [MINTER])).toEqual([
    HOUR,
    0,
    0,
  ]);
  expect(await waitingIn()).toEqual([]);
  await cutTo(60, HOUR);
  expect(await waitingIn()).toEqual([]);
});

test('what has taken effect is not called cancelled because its successor was', async () => {
  const { contract, guardian, announceMint } = await guardedMinter();
  const made = await announceMint(1n, self);
  await auth.setRoleDelay(admin, { contract, role: MINTER, seconds: 1800 });
  const [cut] = (await waitingIn()) as [auth.Announcement & { sentence: string }];
  await stopAt(await after(2 * HOUR));
  await auth.callAsAnnounced(admin, made);
  await announceMint(1n, self);
  await auth.setRoleDelay(admin, { contract, role: MINTER, seconds: 60 });
  for (const it of [made, cut]) {
    await expect(auth.cancelAnnouncement(guardian, it)).rejects.toThrow('may have taken effect');
  }
});

test("a delayed role is revoked at once, and a guardian's only after it has waited", async () => {
  const { guardian } = await guardedMinter();
  const [contract, minter] = [contracts.delayedRoles, await newUser()];
  await auth.grantRole(admin, { contract, role: MINTER, to: minter.address, ...FOR_GOOD });
  await auth.grantRole(admin, { contract, role: GUARDIAN, to: guardian.address, ...FOR_GOOD });
  await auth.setRoleGuardian(admin, { contract, role: MINTER, guardian: GUARDIAN });
  await auth.setRoleDelay(admin, { contract, role: MINTER, seconds: HOUR });

  const list = await rightsOf(admin.account, contract);
  const [ofMinter, rights] = [
    heldBy(list.granted, minter.address),
    heldBy(list.granted, guardian.address),
  ];
  expect([ofMinter, rights, list.announcements]).toMatchObject([
    [{ delay: HOUR }],
    [{ guards: [MINTER] }],
    [],
  ]);
  expect(auth.describeRight(ofMinter[0] as auth.Right, list)).toContain(
    'must be announced 1 hour ahead',
  );
  expect(await revoke(admin, list, ofMinter)).toBe(1);

  const [step] = auth.planRevocation(list, rights) as [auth.Step];
  expect(step.note).toContain('cannot be revoked at once');
  expect((await auth.revokeRights(admin, { list, rights })).outcomes).toMatchObject([
    { state: 'live', problem: expect.stringContaining('must be announced first') as unknown },
  ]);
  await stopAt((await auth.announce(admin, step.call)).readyAt);
  expect(await revoke(admin, list, rights)).toBe(1);
});

test('a guardian of roles with no delay is marked once its administrator has one', async () => {
  const { guardian } = await guardedMinter();
  const contract = contracts.delayedRoles;
  await auth.grantRole(admin, { contract, role: GUARDIAN, to: guardian.address, ...FOR_GOOD });
  await auth.setRoleGuardian(admin, { contract, role: MINTER, guardian: GUARDIAN });
  const held = async () => (await rightsOf(guardian, contract)).held[0];
  expect(await held()).not.toHaveProperty('guards');
  await auth.setRoleDelay(admin, { contract, role: zeroHash, seconds: HOUR });
  expect(await held()).toMatchObject({ guards: [MINTER] });
});

test('a watch tells of each announcement once, and of each look that failed', async () => {
  const { contract, announceMint } = await guardedMinter();
  const first = await announceMint(1n, self);
  const [told, problems] = [[] as string[], [] as string[]];
  let isDown = false;
  const node = nodeThat((_, pass) => (isDown ? fault('fetch failed') : pass()));
  const stop = auth.watchAnnouncements(node, {
    contracts: [contract],
    interval: 200,
    patience,
    onAnnouncement: (it) => told.push(it.id),
    onProblem(it) {
      problems.push(it);
      throw new Error('This must not end the watch.');
    },
  });
  onTestFinished(stop);
  await expect.poll(() => told.length).toBe(1);
  expect(problems).toEqual([]);
  isDown = true;
  await expect.poll(() => problems.join()).toContain('could not be reached');
  // The same call anew is news.
  await auth.cancelAnnouncement(admin, first);
  await announceMint(1n, self);
  const unseen = await announceMint(9n);
  await auth.cancelAnnouncement(admin, unseen);
  isDown = false;
  await expect.poll(() => told.length).toBe(2);
  await expect
    .poll(() => problems.join())
    .toContain(`no longer waits, in the transaction ${unseen.receipt.transactionHash}`);
  const second = await announceMint(2n);
  await expect.poll(() => told.at(-1)).toContain(second.operationId);
  expect([told.length, new Set(told).size]).toEqual([3, 3]);
});

test('no silence passes for "nothing waits"', async () => {
  const { contract, guardian, announceMint } = await guardedMinter();
  await announceMint(1n);
  const undelayed = await auth.listAnnouncements(admin, { contracts: [contracts.roles] });
  expect(undelayed).toMatchObject({ complete: false, gaps: [{ reason: 'unlistable' }] });
  const blind = nodeThat(({ method }, pass) =>
    method === 'eth_getLogs' ? fault('Unauthorized', 401) : pass(),
  );
  const unread = await auth.listAnnouncements(blind, { contracts: [contract], patience });
  expect(unread).toMatchObject({ complete: false, announcements: [] });
  const found = await auth.listRights(admin, { account: guardian.address });
  expect(found.announcements).toMatchObject([{ kind: 'call', contract }]);
  expect(await rightsOf(guardian, contracts.roles)).not.toHaveProperty('announcements');
});

test('a known function is decoded in its standard encoding, whatever follows it', async () => {
  const data = encodeFunctionData({ abi: MINT, args: [self, 1n] });
  expect(auth.decodeAnnouncedCall({ data })?.args).toEqual([self, 1n]);
  expect(auth.decodeAnnouncedCall({ data: `${data}00` })).toMatchObject({
    args: [self, 1n],
    extraBytes: 1,
  });
  for (const odd of [data.slice(0, -2), data.replace('0000', 'ffff')]) {
    expect(auth.decodeAnnouncedCall({ data: odd as typeof data })).toBeUndefined();
  }
  const abi = parseAbi(['function setFee(uint16 points, string why)']);
  const own = { data: encodeFunctionData({ abi, args: [30, 'a\u202eb'] }) };
  const call = {
    ...own,
    id: '',
    kind: 'call',
    contract: self,
    caller: self,
    operationId: '0x',
    nonce: 1,
    readyAt: 1n,
    endsAt: 2n,
    roles: [],
    guardians: [],
  } satisfies auth.Announcement;
  expect(auth.describeAnnouncement(call, { contracts: [] })).toContain('could not be decoded');
  expect(auth.describeAnnouncement(call, { contracts: [], abi })).toContain(
    'setFee(points: 30, why: "ab")',
  );
  await expect(auth.announce(admin, { contract: self, data: '0x12' })).rejects.toThrow(
    auth.InputError,
  );
});
