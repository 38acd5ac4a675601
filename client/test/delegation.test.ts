import type { Address } from 'viem';
import { expect, test } from 'vitest';
import { callTo } from '../src/chain/call.ts';
import { IDelegationExtensions, IERC5639 } from '../src/generated/abis.ts';
import * as auth from '../src/index.ts';
import { newCrowd } from './support/crowd.ts';
import { denying, nodeThat } from './support/nodes.ts';
import {
  after,
  contracts,
  heldBy,
  newUser,
  revoke,
  rightsOf,
  rpc,
  someone,
  type User,
} from './support/world.ts';

const { delegations: contract, token } = contracts;
const SCOPES = [
  { type: 'wallet' },
  { type: 'contract', contract: token },
  { type: 'token', contract: token, tokenId: 0n },
] as const;

async function delegateEachScope(vault: User, delegate: Address, until: auth.End = 'never') {
  for (const scope of SCOPES) await auth.delegate(vault, { contract, delegate, scope, until });
}

test('any selection, given and held, ends in one batch, and the rest stays', async () => {
  const [ann, bob, phone, until] = [await newUser(), await newUser(), someone(), await after(3600)];
  await delegateEachScope(ann, phone, until);
  await delegateEachScope(bob, ann.address);
  const list = await rightsOf(ann, contract);
  expect(list.granted).toMatchObject(
    SCOPES.map((scope) => ({ scope, holder: phone, endsAt: until })),
  );
  expect(list.held).toMatchObject(
    SCOPES.map((scope) => ({ scope, grantor: bob.address, endsAt: 'never' })),
  );

  expect(() => auth.planRevocation(list, list.held.slice(1))).toThrow(/at once/);
  expect(await revoke(ann, list, [...list.granted.slice(0, 2), ...list.held])).toBe(1);
  expect(await rightsOf(ann, contract)).toMatchObject({
    granted: [{ scope: SCOPES[2] }],
    held: [],
  });
});

test('hundreds take one transaction if a wider call covers exactly them', async () => {
  const [ann, phone, kept] = [await newUser(), someone(), someone()];
  const crowd = await newCrowd(ann.address);
  await crowd.repeat(
    callTo(contract, IERC5639, 'delegateForToken', [phone, token, 0n, true]),
    2,
    130,
  );
  await crowd.repeat(
    callTo(contract, IERC5639, 'delegateForToken', [phone, token, 130n, true]),
    2,
    130,
  );
  await rpc('anvil_setCode', ann.address, '0x');
  await auth.delegate(ann, { contract, delegate: kept, scope: SCOPES[0], until: 'never' });

  const list = await rightsOf(ann, contract);
  const planned = (rights: auth.Right[]) =>
    auth.planRevocation(list, rights).map((step) => step.call.functionName);
  const many = heldBy(list.granted, phone);
  expect(many).toHaveLength(260);
  expect(planned(list.granted)).toEqual(['revokeAllDelegates']);
  expect(planned(many)).toEqual(['revokeDelegate']);
  expect(await revoke(ann, list, many.slice(1))).toBe(2);
  expect((await rightsOf(ann, contract)).granted).toHaveLength(2);
});

test('a registry with only the standard is listed and revoked through that', async () => {
  const [ann, phone] = [await newUser(), someone()];
  await delegateEachScope(ann, phone);
  const standard = nodeThat(denying(IDelegationExtensions));
  const listOf = (account: Address) =>
    auth.listRights(standard, { account, contracts: [contract] });

  const list = await listOf(ann.address);
  expect(list.granted).toEqual((await rightsOf(ann, contract)).granted);
  expect((await listOf(phone)).held).toHaveLength(3);
  expect(await revoke(ann, list, list.granted.slice(1))).toBe(2);
  expect((await listOf(ann.address)).granted).toMatchObject([{ scope: SCOPES[0] }]);
});

test('each single call ends as much as it says', async () => {
  const [ann, bob, phone, laptop] = [await newUser(), await newUser(), someone(), someone()];
  for (const delegate of [bob.address, phone, laptop]) await delegateEachScope(ann, delegate);
  const left = async () => (await rightsOf(ann, contract)).granted.length;
  await auth.revokeDelegation(ann, { contract, delegate: laptop, scope: SCOPES[1] });
  expect(await left()).toBe(8);
  await auth.revokeDelegate(ann, { contract, delegate: phone });
  expect(await left()).toBe(5);
  await auth.renounceDelegations(bob, { contract, vault: ann.address });
  expect(await left()).toBe(2);
  await auth.revokeAllDelegates(ann, { contract });
  expect(await left()).toBe(0);
});
