import { maxUint256, parseEther } from 'viem';
import { expect, test } from 'vitest';
import { callTo } from '../src/chain/call.ts';
import { IDAuth } from '../src/generated/abis.ts';
import * as auth from '../src/index.ts';
import { newCrowd } from './support/crowd.ts';
import { undeployedWallet } from './support/smart-account.ts';
import {
  admin,
  after,
  contracts,
  newUser,
  refusal,
  revoke,
  rightsOf,
  rpc,
  someone,
  transferFor,
  type User,
} from './support/world.ts';

const contract = contracts.token;
const DAY = 86_400;
const TERMS = {
  contract,
  functions: ['transfer'],
  until: 'never',
  allowance: parseEther('10'),
  period: DAY,
} as const;

async function limitOf(user: User): Promise<auth.Limit> {
  const [right] = (await rightsOf(user, contract)).granted;
  if (right?.kind !== 'grant' || !right.limit) throw new Error('There is no limited grant.');
  return right.limit;
}

test('a limit shows what is left, and a grant that is spent for now is still listed', async () => {
  const [ann, shop] = [await newUser(contract), await newUser()];
  const charge = (amount: string) =>
    auth.callAsGrantee(shop, transferFor(ann.address, contract, parseEther(amount)));
  await auth.grantLimited(ann, { ...TERMS, grantee: shop.address });
  await charge('7.5');
  const list = await rightsOf(ann, contract);
  expect(list.granted.map((right) => auth.describeRight(right, list)).join()).toContain(
    'spending at most 10 tokens every day, with no end. It has 2.5 tokens left, and is refilled on',
  );
  expect(list.granted.map(auth.dangerOf)).toMatchObject([{ unlimited: false, level: 'medium' }]);
  await expect(charge('3')).rejects.toMatchObject({
    errorName: 'AllowanceExceeded',
    args: [parseEther('2.5')],
  });

  await charge('2.5');
  const { remaining, nextRefill } = await limitOf(ann);
  expect(remaining).toBe(0n);
  await rpc('evm_mine', Number(nextRefill));
  expect(await limitOf(ann)).toMatchObject({ remaining: TERMS.allowance });
});

test('a limit is replaced only if nothing was spent since it was listed', async () => {
  const [ann, shop] = [await newUser(contract), await newUser()];
  const terms = { ...TERMS, grantee: shop.address };
  await auth.grantLimited(ann, terms);
  const { stamp } = await limitOf(ann);
  await auth.callAsGrantee(shop, transferFor(ann.address, contract));
  expect(await refusal(auth.replaceLimit(ann, { ...terms, stamp }))).toBe('LimitChanged');
  await auth.replaceLimit(ann, {
    ...terms,
    allowance: 5n,
    period: 'once',
    stamp: (await limitOf(ann)).stamp,
  });
  expect(await limitOf(ann)).toMatchObject({ allowance: 5n, period: 0, nextRefill: undefined });
});

test('a full transaction of grants ends at once', async () => {
  const ann = await newUser();
  await (
    await newCrowd(ann.address)
  ).repeat(callTo(contract, IDAuth, 'grant', [someone(), 'transfer', maxUint256]), 0, 200);
  await rpc('anvil_setCode', ann.address, '0x');
  await auth.grantLimited(ann, { ...TERMS, grantee: someone() });
  const list = await rightsOf(ann, contract);
  expect(auth.planRevocation(list, list.granted)).toHaveLength(2);
  expect(await revoke(ann, list, list.granted.slice(1))).toBe(1);
  expect((await rightsOf(ann, contract)).granted).toEqual(list.granted.slice(0, 1));
});

test('a grantee gives a grant up, and an authorizer ends several', async () => {
  const [ann, bob, cat, others] = [
    await newUser(),
    await newUser(),
    await newUser(),
    [someone(), someone()],
  ];
  for (const grantee of [bob.address, cat.address, ...others])
    await auth.grantLimited(ann, { ...TERMS, grantee });
  const bobs = await rightsOf(bob, contract);
  expect(await revoke(bob, bobs, bobs.held)).toBe(1);
  await auth.renounceGrant(cat, { contract, authorizer: ann.address });
  expect((await rightsOf(ann, contract)).granted).toHaveLength(2);
  await auth.revokeGrants(ann, { contract, grantees: others });
  expect((await rightsOf(ann, contract)).granted).toEqual([]);
});

test('a signed grant is relayed, for a wallet that is not deployed too, unless it is cancelled', async () => {
  const [ann, wallet] = [await newUser(), await undeployedWallet()];
  const terms = { ...TERMS, grantee: someone(), deadline: await after(3600) };
  await auth.relayLimitedGrant(admin, await auth.signLimitedGrant(wallet, terms), {
    walletFactories: [contracts.walletFactory],
  });
  expect((await rightsOf(wallet, contract)).granted).toMatchObject([{ limit: { period: DAY } }]);

  const cancelled = await auth.signLimitedGrant(ann, terms);
  await auth.cancelGrantSignatures(ann, { contract });
  expect(await refusal(auth.relayLimitedGrant(admin, cancelled))).toBe('InvalidSignature');
  await auth.relayLimitedGrant(admin, await auth.signLimitedGrant(ann, terms));
  expect(await limitOf(ann)).toMatchObject({ allowance: TERMS.allowance });
});

test('signed grants travel as JSON, and several are relayed at once', async () => {
  const [ann, relayer] = [await newUser(), await newUser()];
  const terms = { ...TERMS, period: 'once', deadline: await after(3600) } as const;
  const signed = await Promise.all(
    [someone(), someone(), someone()].map((grantee) =>
      auth.signLimitedGrant(ann, { ...terms, grantee }),
    ),
  );
  const received = signed.map((it) =>
    auth.signedFromJson<auth.SignedLimitedGrant>(auth.signedToJson(it)),
  );
  expect(received).toEqual(signed);
  await Promise.all(received.map((it) => auth.relayLimitedGrant(relayer, it)));
  expect((await rightsOf(ann, contract)).granted).toHaveLength(3);

  const json = auth.signedToJson(received[0] as auth.SignedLimitedGrant);
  for (const wrong of ['', 'null', '{}', json.replace(/"allowance":"\d+"/, '"allowance":1e21')]) {
    expect(() => auth.signedFromJson(wrong)).toThrow(auth.InputError);
  }
  await expect(auth.grantLimited(ann, { ...TERMS, grantee: someone(), period: 0 })).rejects.toThrow(
    "or 'once'",
  );
});
