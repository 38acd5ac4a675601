import { numberToHex, toFunctionSelector } from 'viem';
import { getTransactionCount } from 'viem/actions';
import { expect, test } from 'vitest';
import { obligingWallet } from '../sample/wallet.ts';
import { sample } from '../sample/chain.ts';
import * as auth from '../src/index.ts';
import { dataOf, fault, nodeThat, patience, type Behaviour } from './support/nodes.ts';
import { admin, contracts, newUser, rightsOf, someone } from './support/world.ts';

const contract = contracts.plainToken;

/** An account with two grants, each of which takes a transaction. */
async function scene() {
  const ann = await newUser();
  for (const grantee of [someone(), someone()])
    await auth.grant(ann, { contract, grantee, functions: ['transfer'], until: 'never' });
  const list = await rightsOf(ann, contract);
  const wallet = obligingWallet(sample.rpc, ann.privateKey);
  const revokeThrough = (behave: Behaviour) => {
    const client = nodeThat((request) => behave(request, () => wallet(request)), {
      type: 'json-rpc',
      address: ann.address,
    });
    return auth.revokeRights(client, { list, rights: list.granted, patience });
  };
  return { ann, list, revokeThrough };
}

const failingFirstSend = (failure: () => Promise<unknown>): Behaviour => {
  let sends = 0;
  return (request, pass) =>
    request.method === 'eth_sendTransaction' && sends++ === 0 ? failure() : pass();
};

test('a step that fails does not stop the next', async () => {
  const { revokeThrough } = await scene();
  expect(await revokeThrough(failingFirstSend(() => fault('nonce too low', -32003)))).toMatchObject(
    {
      complete: false,
      outcomes: [
        { state: 'live', problem: 'nonce too low' },
        { state: 'ended', problem: undefined },
      ],
    },
  );
});

test('a step that is declined does', async () => {
  const { revokeThrough } = await scene();
  expect(await revokeThrough(failingFirstSend(() => fault('User rejected', 4001)))).toMatchObject({
    complete: false,
    transactions: [],
    outcomes: [
      { state: 'live', problem: 'The request was declined in the wallet.' },
      { state: 'live' },
    ],
  });
});

test('the outcome is what a view says, and not what the receipt says', async () => {
  const { revokeThrough, ann } = await scene();
  const { transactionHash } = await auth.setProvider(ann, {
    contract: contracts.registry,
    provider: 'none',
  });
  const revocation = await revokeThrough(failingFirstSend(async () => transactionHash));
  expect(revocation).toMatchObject({
    complete: false,
    outcomes: [{ state: 'live', problem: undefined }, { state: 'ended' }],
  });
});

test('nothing is sent from another account, on another chain, or for a right that cannot be read', async () => {
  const { ann, list, revokeThrough } = await scene();
  await expect(auth.revokeRights(admin, { list, rights: list.granted })).rejects.toThrow(
    auth.InputError,
  );
  expect(() => auth.planRevocation({ ...list, granted: [] }, list.granted)).toThrow(
    auth.InputError,
  );
  await expect(
    revokeThrough(async ({ method }, pass) => (method === 'eth_chainId' ? '0x1' : pass())),
  ).rejects.toThrow(auth.WrongChainError);
  const behind: Behaviour = async ({ method }, pass) =>
    method === 'eth_getBlockByNumber'
      ? { ...((await pass()) as object), number: numberToHex(list.toBlock - 1n) }
      : pass();
  await expect(revokeThrough(behind)).rejects.toThrow(/behind the list/);

  const grantOf = toFunctionSelector('grantOf(address,address)');
  const blind = await revokeThrough((request, pass) =>
    dataOf(request).startsWith(grantOf) ? fault('execution reverted', 3) : pass(),
  );
  expect(blind).toMatchObject({
    complete: false,
    outcomes: [{ state: 'unknown' }, { state: 'unknown' }],
  });
  expect(await getTransactionCount(ann, ann)).toBe(2);
});
