import {
  encodeErrorResult,
  offchainLookupAbiItem,
  parseEther,
  publicActions,
  zeroAddress,
} from 'viem';
import { getBlockNumber } from 'viem/actions';
import { expect, onTestFinished, test, vi } from 'vitest';
import { chain } from '../sample/chain.ts';
import { canSign, sendRequested, signRequested } from '../src/consent/answer.ts';
import { risksOf } from '../src/consent/cost.ts';
import { replyLink } from '../src/consent/reply.ts';
import { checkRequest } from '../src/consent/request.ts';
import { reviewRequest } from '../src/consent/review.ts';
import * as auth from '../src/index.ts';
import { parseAmount } from '../src/input/amount.ts';
import { nodeThat, patience } from './support/nodes.ts';
import {
  admin,
  after,
  contracts,
  newUser,
  refusal,
  someone,
  stopAt,
  transferFor,
} from './support/world.ts';

const { token, plainToken } = contracts;
const DAY = 86_400;
const NOW = BigInt(Math.floor(Date.now() / 1000));
const ASKED = {
  chainId: chain.id,
  contract: token,
  grantee: someone(),
  functions: ['transfer', 'transferFrom'],
  allowance: 10n,
  period: 30 * DAY,
  until: NOW + BigInt(90 * DAY),
  returnTo: 'https://shop.test/back?cart=1&x=%20#top',
  state: 'a b&c=é.',
} satisfies auth.GrantRequest;
const LINK = auth.grantRequestLink('https://page.test/rights/', ASKED);

function withParameter(name: string, value: string) {
  const parameters = new URLSearchParams(new URL(LINK).hash.slice(1));
  parameters.set(name, value);
  return `#${parameters}`;
}

test.each([
  LINK,
  `\uFEFF <${LINK}>.\r\n`,
  `“${LINK}”`,
  new URL(`${LINK}").`).href,
  `[Pay](${LINK})`,
  LINK.replace(/.{60}/g, '$&\n'),
  LINK.replaceAll('&', '&amp;'),
  LINK.replace('#', '?utm_source=mail#'),
  LINK.replace('#', '?') + '&fbclid=1',
  LINK.replace('grantee', 'Grantee').replace(token, token.toLowerCase()),
])('a request is read as it was made, however it is pasted (%#)', (link) => {
  expect(auth.parseGrantRequest(link)).toEqual(ASKED);
});

test('a link that is cut short anywhere is refused, or has expired', () => {
  for (let length = 0; length < LINK.length; length++) {
    let until;
    try {
      until = auth.parseGrantRequest(LINK.slice(0, length)).until;
    } catch (error) {
      expect(error).toBeInstanceOf(auth.InputError);
      continue;
    }
    expect(until).toBeLessThan(NOW);
  }
});

test.each([
  ['return', 'javascript:alert(1)', 'way back'],
  ['return', 'http://shop.test/', 'way back'],
  ['return', 'https://shop.test@other.test/', 'way back'],
  ['rpc', 'https://node.test/', 'unknown term "rpc"'],
  ['allowance', '1e18', 'whole number'],
  ['allowance', '1.5', 'whole number'],
  ['allowance', '0', 'from 1 to'],
  ['allowance', `${2n ** 128n}`, 'from 1 to'],
  ['period', '0', "'once'"],
  ['until', `${Date.now()}`, 'milliseconds'],
  ['functions', '<b>', 'bare names'],
  ['grantee', zeroAddress, 'zero address'],
  ['request', 'key', 'other than a grant'],
])('a link whose %s is %s is refused', (name, value, words) => {
  expect(() => auth.parseGrantRequest(withParameter(name, value))).toThrow(words);
});

test('a term that is given twice is refused', () => {
  expect(() => auth.parseGrantRequest(`${LINK}&allowance=99`)).toThrow('"allowance" twice');
});

test('typed amounts are read exactly, or not at all', () => {
  const typed = ['12', ' 0.5 ', '0,5', '.5', '1 000', '1,000.25', '１２', '0.50000'];
  const read = [1200n, 50n, 50n, 50n, 100_000n, 100_025n, 1200n, 50n];
  expect(typed.map((it) => parseAmount(it, 2))).toEqual(read);
  for (const it of ['1,000', '0.001', '-1', '1e3', 'ten', '1.2.3', '.']) {
    expect(() => parseAmount(it, 2), it).toThrow(auth.InputError);
  }
});

test('the most that it could cost is what a greedy grantee gets', async () => {
  const [ann, shop] = [await newUser(token), await newUser()];
  const start = await after(100);
  const request = { ...ASKED, grantee: shop.address, period: 100, until: start + 201n };
  await stopAt(start);
  await auth.grantLimited(ann, request);
  let taken = 0n;
  for (const second of [0n, 99n, 100n, 199n, 200n, 201n]) {
    await stopAt(start + second);
    const charging = auth.callAsGrantee(shop, transferFor(ann.address, token, 10n));
    taken += await charging.then(
      () => 10n,
      () => 0n,
    );
  }
  expect([auth.mostCostOf(request, start), taken]).toEqual([30n, 30n]);
  expect(auth.mostCostOf({ ...request, until: start + 200n }, start)).toBe(20n);
  expect(auth.mostCostOf({ ...request, until: 'never' })).toBe('unlimited');
  expect(auth.mostCostOf({ ...request, until: 'never', period: 'once' })).toBe(10n);
});

test.each<[Partial<auth.GrantRequest>, boolean, boolean]>([
  [{}, false, false],
  [{ allowance: 'unlimited' }, true, false],
  [{ allowance: 2n ** 96n - 1n }, true, false],
  [{ allowance: parseEther('1'), period: 1 }, true, false],
  [{ allowance: parseEther('999999'), period: 'once' }, true, false],
  [{ allowance: 'unlimited', functions: ['approve'] }, true, true],
  [{ until: 'never' }, true, true],
  [{ until: 'never', period: 'once' }, false, true],
  [{ until: 2n ** 39n, period: 'once' }, false, true],
])('a bound in name only is none (%#)', (change, unlimited, permanent) => {
  const review = { now: NOW, supply: parseEther('1000000'), balance: 5n };
  const risks = risksOf(checkRequest({ ...ASKED, ...change }), review);
  expect(risks).toEqual({ unlimited, permanent });
});

test.each<[Partial<auth.GrantRequest>, string]>([
  [{ contract: someone() }, 'no contract'],
  [{ contract: contracts.keyring }, 'no grants'],
  [{ contract: plainToken, functions: ['transfer'] }, 'cannot keep to one'],
  [{ functions: ['transfer', 'approve'] }, 'none would hold for "approve"'],
  [{ functions: ['mint'] }, 'does not let a grantee call "mint"'],
  [{ until: NOW - 1n }, 'already have ended'],
  [{ grantee: admin.account.address }, 'to itself'],
  [{ chainId: 1 }, 'not to chain 1'],
])('a request that cannot be granted says why (%#)', async (change, words) => {
  const request = checkRequest({ ...ASKED, ...change });
  await expect(reviewRequest(admin, request, admin.account.address)).rejects.toThrow(words);
});

test('the outcome is what the chain shows at a recent block', async () => {
  const ann = await newUser();
  const request = { ...ASKED, account: ann.address };
  const check = () => auth.checkGrantRequest(admin, request);
  expect((await check()).state).toBe('absent');
  await auth.grantLimited(ann, { ...ASKED, functions: ['transfer'], period: 'once' });
  expect(await check()).toMatchObject({ state: 'lowered', lowered: ['functions', 'period'] });
  await auth.grantLimited(ann, { ...ASKED, allowance: 9n, until: ASKED.until - 1n });
  expect(await check()).toMatchObject({ state: 'lowered', lowered: ['allowance', 'until'] });
  await auth.grantLimited(ann, ASKED);
  expect(await check()).toMatchObject({ state: 'granted', grant: { limit: { remaining: 10n } } });

  const syncing = nodeThat(async ({ method }, pass) => (method === 'eth_syncing' ? {} : pass()));
  await expect(auth.checkGrantRequest(syncing, request, { patience })).rejects.toThrow(
    auth.NodeError,
  );
});

test('a limit is not replaced if it was spent from since the holder saw it', async () => {
  const [ann, shop] = [await newUser(token), await newUser()];
  const request = checkRequest({ ...ASKED, grantee: shop.address });
  await sendRequested(ann, request, undefined);
  const { existing } = await reviewRequest(ann, request, ann.address);
  await auth.callAsGrantee(shop, transferFor(ann.address, token));
  expect(await refusal(sendRequested(ann, request, existing))).toBe('LimitChanged');
});

test('nothing is sent, signed or relayed on another chain, or for another request', async () => {
  const ann = await newUser();
  const [request, deadline] = [checkRequest(ASKED), await after(600)];
  const before = await getBlockNumber(admin, { cacheTime: 0 });
  const elsewhere = { ...request, chainId: 1 };
  await expect(sendRequested(ann, elsewhere, undefined)).rejects.toThrow(auth.WrongChainError);
  await expect(signRequested(ann, elsewhere, deadline)).rejects.toThrow(auth.WrongChainError);

  const signed = await signRequested(ann, request, deadline);
  const reply = { answer: 'signed', claimedAccount: ann.address, signed } as const;
  const link = replyLink(request, reply) ?? '';
  expect(auth.parseGrantReply(link, request)).toEqual(reply);
  expect(() => auth.parseGrantReply(link, { ...request, state: 'other' })).toThrow('state');
  for (const change of [{ account: someone() }, { grantee: someone() }, { contract: plainToken }]) {
    const other = { ...request, ...change };
    expect(() => auth.parseGrantReply(link, other)).toThrow(auth.InputError);
    await expect(auth.relayGrantReply(admin, { request: other, reply })).rejects.toThrow('another');
  }
  await expect(auth.relayGrantReply(admin, { request: elsewhere, reply })).rejects.toThrow(
    auth.WrongChainError,
  );
  expect(await getBlockNumber(admin, { cacheTime: 0 })).toBe(before);
});

test('a grant can be signed only on evidence that it replaces none', async () => {
  const [ann, request] = [await newUser(), checkRequest(ASKED)];
  const signable = async (node: auth.Sender) =>
    canSign(request, await reviewRequest(node, request, ann.address));
  const syncing = nodeThat(async ({ method }, pass) => (method === 'eth_syncing' ? {} : pass()));
  expect([await signable(ann), await signable(syncing)]).toEqual([true, false]);
  await sendRequested(ann, request, undefined);
  expect(await signable(ann)).toBe(false);
});

test('the contract cannot make a signer fetch a URL', async () => {
  const data = encodeErrorResult({
    abi: [offchainLookupAbiItem],
    args: [token, ['https://stranger.test/'], '0x', '0x00000000', '0x'],
  });
  const lookup = Object.assign(new Error('execution reverted'), { code: 3, data });
  const fetching = vi
    .spyOn(globalThis, 'fetch')
    .mockRejectedValue(new Error('Nothing is fetched.'));
  onTestFinished(() => fetching.mockRestore());
  const node = nodeThat(() => Promise.reject(lookup));
  for (const client of [node, node.extend(publicActions)]) {
    await expect(signRequested(client, checkRequest(ASKED), NOW)).rejects.toThrow('refused');
  }
  expect(fetching).not.toHaveBeenCalled();
});
