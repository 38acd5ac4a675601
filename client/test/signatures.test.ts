import { encodeFunctionData, erc20Abi, parseAbi, type Hex } from 'viem';
import { getCode, getTransactionCount } from 'viem/actions';
import { expect, test } from 'vitest';
import { view } from '../src/chain/view.ts';
import * as auth from '../src/index.ts';
import { undeployedWallet } from './support/smart-account.ts';
import { admin, after, contracts, newUser, refusal, rightsOf, someone } from './support/world.ts';

const { delegations, wallet: contract, subaccountToken, walletFactory, token } = contracts;
const trusting = { walletFactories: [walletFactory] };
const WITHDRAW = parseAbi([
  'function withdraw(address attester, bytes32 ident, address to, uint256 value)',
]);

async function signedDelegation(vault: auth.Sender) {
  const terms = {
    delegate: someone(),
    scope: { type: 'token', contract: token, tokenId: 7n },
    until: 'never',
  } as const;
  return auth.signDelegation(vault, {
    contract: delegations,
    ...terms,
    deadline: await after(3600),
  });
}

async function register(key: auth.Sender): Promise<Hex> {
  await auth.relayRegistration(
    admin,
    await auth.signRegistration(key, { contract, deadline: await after(3600) }),
    trusting,
  );
  return auth.identityOf(key.account.address);
}

test('a signed delegation works once, and not after it is cancelled', async () => {
  const ann = await newUser();
  const [used, cancelled] = [await signedDelegation(ann), await signedDelegation(ann)];
  await auth.relayDelegation(admin, used);
  expect((await rightsOf(ann, delegations)).granted).toMatchObject([
    { endsAt: 'never', scope: { tokenId: 7n } },
  ]);
  expect(await refusal(auth.relayDelegation(admin, used))).toBe('InvalidSignature');
  await auth.cancelDelegationSignatures(ann, { contract: delegations });
  expect(await refusal(auth.relayDelegation(admin, cancelled))).toBe('InvalidSignature');
  await auth.relayDelegation(admin, await signedDelegation(ann));
  expect((await rightsOf(ann, delegations)).granted).toHaveLength(2);
});

test('an ERC-6492 wallet is deployed before its first message, and only then', async () => {
  const [wallet, relayer] = [await undeployedWallet(), await newUser()];
  const signed = await signedDelegation(wallet);
  await expect(auth.relayDelegation(relayer, signed)).rejects.toThrow(/not in walletFactories/);
  expect(await getCode(admin, wallet)).toBeUndefined();

  await auth.relayDelegation(relayer, signed, trusting);
  await auth.relayDelegation(relayer, await signedDelegation(wallet));
  expect((await rightsOf(wallet, delegations)).granted).toHaveLength(2);
  expect(await getTransactionCount(admin, relayer)).toBe(3);
});

test("a wrapper cannot make the relayer send a call of the signer's choosing", async () => {
  const relayer = await newUser(token);
  const theft = {
    address: token,
    data: encodeFunctionData({ abi: erc20Abi, functionName: 'transfer', args: [someone(), 1n] }),
  };
  const signed = await signedDelegation(await undeployedWallet(theft));
  await expect(auth.relayDelegation(relayer, signed, trusting)).rejects.toThrow(
    /not in walletFactories/,
  );
  await expect(auth.relayDelegation(relayer, signed, { walletFactories: [token] })).rejects.toThrow(
    /would not make its signature valid/,
  );
  expect(await getTransactionCount(admin, relayer)).toBe(0);
});

test('two identities sign one action, and a cancellation voids the next', async () => {
  const wallet = await undeployedWallet();
  const [payer, witness, to] = [await register(admin), await register(wallet), someone()];
  const data = encodeFunctionData({ abi: WITHDRAW, args: [contract, payer, to, 5n] });
  const terms = { contract, target: subaccountToken, data, deadline: await after(3600) };
  const both = { ...terms, idents: [payer, witness] };
  const signed = [
    await auth.signAction(wallet, { ...both, ident: witness }),
    await auth.signAction(admin, { ...both, ident: payer }),
  ];
  await expect(auth.relayAction(admin, signed.slice(1))).rejects.toThrow(/is missing/);
  await auth.relayAction(admin, signed);
  expect(await view(admin, subaccountToken, erc20Abi, 'balanceOf', [to])).toBe(5n);

  const next = await auth.signAction(admin, { ...terms, ident: payer });
  await auth.cancelIdentitySignatures(admin, { contract, ident: payer });
  expect(await refusal(auth.relayAction(admin, [next]))).toBe('InvalidSignature');
});

test('an identity follows its key through a rotation and a replacement', async () => {
  const [first, second, third] = [await newUser(), await newUser(), await undeployedWallet()];
  const terms = { contract, ident: await register(first), deadline: await after(3600) };
  const counts = () =>
    Promise.all(
      [first, second, third].map(async (key) => (await rightsOf(key, contract)).held.length),
    );
  expect(await counts()).toEqual([1, 0, 0]);

  const rotation = { ...terms, newKey: second.address };
  await auth.relayRotation(admin, {
    byOldKey: await auth.signRotation(first, rotation),
    byNewKey: await auth.signRotation(second, rotation),
  });
  expect(await counts()).toEqual([0, 1, 0]);
  await auth.replaceKey(second, await auth.signKeyAcceptance(third, terms), trusting);
  expect(await counts()).toEqual([0, 0, 1]);
});
