import { encodeErrorResult, erc20Abi, parseAbi, type Abi, type AbiParameter } from 'viem';
import { simulateContract } from 'viem/actions';
import { expect, test } from 'vitest';
import { sentences } from '../src/errors/sentences.ts';
import { errorsAbi } from '../src/generated/abis.ts';
import {
  callAsGrantee,
  describeRight,
  explainError,
  grantRole,
  InputError,
  listRights,
  revokeGrant,
  roleId,
} from '../src/index.ts';
import { nodeThat } from './support/nodes.ts';
import { admin, contracts, newUser, someone } from './support/world.ts';

function sampleOf({ type }: AbiParameter): unknown {
  if (type === 'address') return someone();
  if (type === 'string') return 'transfer';
  return type.startsWith('bytes') ? `0x${'ab'.repeat(Number(type.slice(5)))}` : 77n;
}

test('every error of ours has a sentence of its own, and no sentence is left over', () => {
  expect(Object.keys(sentences).toSorted()).toEqual(
    errorsAbi.map((error) => error.name).toSorted(),
  );
  const all = errorsAbi.map((error) => {
    const inputs: readonly AbiParameter[] = error.inputs;
    const sentence = explainError(
      encodeErrorResult({ abi: [error] as Abi, errorName: error.name, args: inputs.map(sampleOf) }),
    );
    expect(sentence, error.name).toMatch(/^\S+ .*\.$/);
    expect(sentence, error.name).not.toMatch(/undefined|The contract refused/);
    return sentence;
  });
  expect(new Set(all).size).toBe(all.length);
});

test('other revert data is told as far as it can be', () => {
  const reason = encodeErrorResult({
    abi: parseAbi(['error Error(string)']),
    args: ['no\u202e\nway'],
  });
  expect(explainError(reason)).toBe('The contract refused with Error: "no way".');
  expect(explainError('0x')).toBe('The contract refused, and gave no reason.');
  expect(explainError('0xdeadbeef')).toBe(
    'The contract refused, with the unknown error 0xdeadbeef.',
  );
  expect(explainError({ cause: { code: 4001 } })).toBe('The request was declined in the wallet.');
});

test("a refusal carries its name, arguments and sentence, and so does viem's own", async () => {
  const [user, grantee] = [await newUser(), someone()];
  await expect(revokeGrant(user, { contract: contracts.token, grantee })).rejects.toMatchObject({
    name: 'RefusedError',
    errorName: 'NoGrant',
    args: [user.address, grantee],
    message: `${user.address} has no grant to ${grantee}.`,
  });
  const transfer = simulateContract(user, {
    address: contracts.token,
    abi: erc20Abi,
    functionName: 'transfer',
    args: [grantee, 5n],
  });
  expect(await transfer.catch(explainError)).toBe(`${user.address} has 0 base units, and needs 5.`);
});

test('a call to an address without code is refused, where the chain would let it succeed', async () => {
  await expect(
    revokeGrant(await newUser(), { contract: someone(), grantee: someone() }),
  ).rejects.toThrow(InputError);
});

test("OpenZeppelin's errors, a host's own and its roles are named", async () => {
  const abi = parseAbi([
    'error EnforcedPause()',
    'error Blocked(address who, uint256 since)',
    'error AccessControlUnauthorizedAccount(address, bytes32)',
    'function pay()',
  ]);
  const [who, roleNames] = [someone(), ['CLERK_ROLE']];
  expect(explainError(encodeErrorResult({ abi, errorName: 'EnforcedPause' }))).toBe(
    'The contract is paused.',
  );

  const data = encodeErrorResult({ abi, errorName: 'Blocked', args: [who, 7n] });
  const sentence = `The contract refused with Blocked: "${who}, 7".`;
  expect(explainError(data, { abi })).toBe(sentence);
  const refusing = nodeThat(({ method }, pass) =>
    method === 'eth_call'
      ? Promise.reject({ code: 3, message: 'execution reverted', data })
      : pass(),
  );
  const contract = contracts.token;
  const byViem = simulateContract(refusing, { address: contract, abi, functionName: 'pay' });
  expect(await byViem.catch(explainError)).toBe(sentence);
  const asGrantee = callAsGrantee(refusing, {
    contract,
    authorizer: who,
    abi,
    functionName: 'pay',
    args: [],
  });
  await expect(asGrantee).rejects.toMatchObject({ errorName: 'Blocked', message: sentence });
  const ours = await revokeGrant(refusing, { contract, grantee: who }).catch((it: unknown) => it);
  expect(explainError(ours, { abi })).toBe(sentence);

  const role = roleId('CLERK_ROLE');
  const denied = encodeErrorResult({
    abi,
    errorName: 'AccessControlUnauthorizedAccount',
    args: [who, role],
  });
  expect(explainError(denied, { roleNames })).toBe(`${who} does not have the role CLERK_ROLE.`);
  await grantRole(admin, { contract: contracts.roles, role, to: who, through: 'never', uses: 1 });
  const list = await listRights(admin, { account: who, contracts: [contracts.roles], roleNames });
  expect(list.held.map((right) => describeRight(right, list)).join()).toContain(
    'the role CLERK_ROLE',
  );
});
