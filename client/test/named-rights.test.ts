import { keccak256, parseEther, stringToHex, zeroHash } from 'viem';
import { expect, test } from 'vitest';
import { callTo } from '../src/chain/call.ts';
import { view } from '../src/chain/view.ts';
import { IDelegateV2 } from '../src/generated/abis.ts';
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
} from './support/world.ts';

const { delegationsV2: contract, token } = contracts;
const VOTE = stringToHex('vote', { size: 32 });
const ERC20 = { type: 'erc20', contract: token, amount: parseEther('500') } as const;
const SCOPES: auth.Scope[] = [
  { type: 'wallet' },
  { type: 'contract', contract: token },
  { type: 'token', contract: token, tokenId: 7n },
  ERC20,
  { type: 'erc1155', contract: token, tokenId: 7n, amount: 3n },
];

test('every type is listed, with a name and without, and any selection ends in one transaction', async () => {
  const [ann, delegate, until] = [await newUser(), someone(), await after(3600)];
  for (const scope of SCOPES) {
    await auth.delegate(ann, { contract, delegate, scope, until });
    await auth.delegate(ann, { contract, delegate, scope, rights: 'vote', until: 'never' });
  }
  const list = await rightsOf(ann, contract, token);
  const [named, unnamed] = [list.granted.slice(0, 5), list.granted.slice(5)];
  expect(named).toMatchObject(SCOPES.map((scope) => ({ scope, rights: VOTE, endsAt: 'never' })));
  expect(unnamed).toMatchObject(
    SCOPES.map((scope) => ({ scope, rights: undefined, endsAt: until })),
  );
  expect(named.map((right) => auth.describeRight(right, list))[3]).toBe(
    `${delegate} may prove that this account owns up to 500 tokens of "Harbour Dollar (HBR)" at ${token}, only for the purpose "vote", with no end. That is no right to move anything.`,
  );

  expect(await revoke(ann, list, [...unnamed, ...named.filter((_, index) => index !== 3)])).toBe(1);
  const amount = (rights: typeof VOTE) =>
    view(admin, contract, IDelegateV2, 'checkDelegateForERC20', [
      delegate,
      ann.address,
      token,
      rights,
    ]);
  expect([await amount(VOTE), await amount(zeroHash)]).toEqual([ERC20.amount, 0n]);
  await auth.revokeDelegation(ann, { contract, delegate, scope: ERC20, rights: 'vote' });
  expect(await amount(VOTE)).toBe(0n);
});

test('a full transaction of the longest calls ends at once, and a delegate gives the rest up', async () => {
  const [ann, bob, rights] = [await newUser(), await newUser(), keccak256('0x01')];
  const crowd = await newCrowd(ann.address);
  for (const first of [0n, 126n]) {
    await crowd.repeat(
      callTo(contract, IDelegateV2, 'delegateERC1155', [bob.address, token, first, rights, 1n]),
      2,
      126,
    );
  }
  await rpc('anvil_setCode', ann.address, '0x');
  const list = await rightsOf(ann, contract);
  expect(await revoke(ann, list, list.granted.slice(2))).toBe(1);

  const bobs = await rightsOf(bob, contract);
  expect(bobs.held.map((right) => auth.describeRight(right, bobs))).toEqual(
    Array(2).fill(expect.stringContaining(`purpose ${rights}`)),
  );
  expect(await revoke(bob, bobs, bobs.held)).toBe(1);
});

test('a named amount is signed, by a wallet that is not deployed too, and can be cancelled', async () => {
  const [ann, wallet] = [await newUser(), await undeployedWallet()];
  const terms = {
    contract,
    delegate: someone(),
    scope: ERC20,
    rights: 'vote',
    until: await after(7200),
    deadline: await after(3600),
  };
  await auth.relayDelegation(admin, await auth.signDelegation(wallet, terms), {
    walletFactories: [contracts.walletFactory],
  });
  expect((await rightsOf(wallet, contract)).granted).toMatchObject([
    { scope: ERC20, rights: VOTE, endsAt: terms.until },
  ]);
  const cancelled = await auth.signDelegation(ann, terms);
  await auth.cancelDelegationSignatures(ann, { contract });
  expect(await refusal(auth.relayDelegation(admin, cancelled))).toBe('InvalidSignature');
});

test('a name or an amount is never dropped to make a wider delegation', async () => {
  const ann = await newUser();
  const terms = {
    contract,
    delegate: someone(),
    scope: { type: 'wallet' },
    until: 'never',
  } as const;
  for (const rights of ['', zeroHash, '0x1234', 'x'.repeat(33)]) {
    await expect(auth.delegate(ann, { ...terms, rights })).rejects.toThrow(auth.InputError);
  }
  for (const scope of [
    { ...ERC20, type: 'contract' },
    { ...ERC20, amount: 0n },
    { type: 'erc20', contract: token },
  ]) {
    await expect(auth.delegate(ann, { ...terms, scope: scope as never })).rejects.toThrow(
      auth.InputError,
    );
  }
  await expect(
    auth.delegate(ann, { ...terms, contract: contracts.delegations, rights: 'vote' }),
  ).rejects.toThrow(auth.RefusedError);
  expect((await rightsOf(ann, contract, contracts.delegations)).granted).toEqual([]);
});
