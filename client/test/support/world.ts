import {
  createClient,
  custom,
  erc20Abi,
  http,
  numberToHex,
  parseEther,
  type Address,
  type Hex,
} from 'viem';
import { generatePrivateKey, privateKeyToAccount, privateKeyToAddress } from 'viem/accounts';
import { getBlock, getCode, getTransactionReceipt } from 'viem/actions';
import { expect } from 'vitest';
import { chain, sample, type Contracts } from '../../sample/chain.ts';
import { callTo } from '../../src/chain/call.ts';
import { send } from '../../src/chain/send.ts';
import {
  listRights,
  RefusedError,
  revokeRights,
  type Right,
  type RightsList,
  type Sender,
} from '../../src/index.ts';

/** With those that `tests/client/main.rs` adds. */
export const contracts = sample.contracts as Contracts &
  Record<
    | 'markupToken'
    | 'plainToken'
    | 'busyToken'
    | 'everyMixin'
    | 'mintedToken'
    | 'nft'
    | 'subaccountToken'
    | 'walletFactory'
    | 'crowd'
    | 'batchAccount'
    | 'narrowToken'
    | 'oldToken'
    | 'stubbornToken'
    | 'baitToken'
    | 'listingHost'
    | 'spam'
    | 'delegateXyzV1'
    | 'delegateXyzV2'
    | 'changeableKeyring',
    Address
  >;

/** The node runs a call some twenty times to estimate it. The packed client's test lets it. */
export function clientOf(key: Hex, url = sample.rpc, retryCount = 0) {
  const node = http(url, { timeout: 120_000, retryCount })({});
  const request = async (it: { method: string }) =>
    it.method === 'eth_estimateGas' ? numberToHex(30_000_000) : node.request(it);
  return createClient({
    account: privateKeyToAccount(key),
    chain,
    transport: custom({ request }, { retryCount: 0 }),
    pollingInterval: 100,
  });
}

/** It holds every supply and admin key. */
export const admin = clientOf(sample.key);

export type User = Awaited<ReturnType<typeof newUser>>;

export const someone = () => privateKeyToAddress(generatePrivateKey());

export function rpc(method: string, ...params: unknown[]): Promise<unknown> {
  return admin.request({ method, params } as never);
}

/** Puts a contract's code, without its storage, at another address. */
export async function copyCode(from: Address, to = someone(), node = admin): Promise<Address> {
  const params = [to, await getCode(admin, { address: from })];
  await node.request({ method: 'anvil_setCode', params } as never);
  return to;
}

/** A new account with ether, and 1,000 of each of these tokens. */
export async function newUser(...tokens: Address[]) {
  const privateKey = generatePrivateKey();
  const address = privateKeyToAddress(privateKey);
  await rpc('anvil_setBalance', address, numberToHex(parseEther('10')));
  for (const token of tokens)
    await send(admin, callTo(token, erc20Abi, 'transfer', [address, parseEther('1000')]));
  return Object.assign(clientOf(privateKey), { address, privateKey });
}

/** The chain's time, this many seconds on. */
export async function after(seconds: number): Promise<bigint> {
  await rpc('evm_mine');
  return (await getBlock(admin)).timestamp + BigInt(seconds);
}

/** Mines a block at this second, and holds the clock there, so that a slow test still sees it. */
export async function stopAt(time: bigint): Promise<void> {
  await rpc('evm_mine', Number(time));
  await rpc('evm_setNextBlockTimestamp', Number(time));
}

/** A list that must be complete. */
export async function rightsOf(
  { address }: { address: Address },
  ...where: Address[]
): Promise<RightsList> {
  const list = await listRights(admin, { account: address, contracts: where });
  expect(list).toMatchObject({ gaps: [], complete: true });
  return list;
}

/** Revokes rights that must all end, and returns how many transactions that took. */
export async function revoke(user: Sender, list: RightsList, rights: Right[]): Promise<number> {
  const {
    outcomes,
    transactions,
    complete,
    steps = [],
  } = await revokeRights(user, { list, rights });
  expect(outcomes.map(({ state, problem }) => problem ?? state)).toEqual(rights.map(() => 'ended'));
  expect(complete).toBe(true);
  // The published reserve alone pays for each revocation that any test makes.
  for (const { step, hash } of steps) {
    const gasUsed = hash ? (await getTransactionReceipt(admin, { hash })).gasUsed : 0n;
    expect(gasUsed, step.call.functionName).toBeLessThan(step.call.gasReserve ?? 0n);
  }
  return transactions.length;
}

/** The name of the error with which a contract refuses. */
export async function refusal(call: Promise<unknown>): Promise<string | undefined> {
  const error: unknown = await call.then(
    () => 'it succeeded',
    (it: unknown) => it,
  );
  expect(error).toBeInstanceOf(RefusedError);
  return (error as RefusedError).errorName;
}

export const heldBy = (rights: Right[], ...holders: Address[]) =>
  rights.filter((right) => holders.includes(right.holder));

/** A grantee's transfer of a token, to a stranger. */
export function transferFor(authorizer: Address, contract: Address, amount = 1n) {
  return {
    contract,
    authorizer,
    abi: erc20Abi,
    functionName: 'transfer',
    args: [someone(), amount],
  } as const;
}
