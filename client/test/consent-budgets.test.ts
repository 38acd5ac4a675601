import { expect, test } from 'vitest';
import { chain } from '../sample/chain.ts';
import { sendRequested, signRequested } from '../src/consent/answer.ts';
import { replyLink, signedReply } from '../src/consent/reply.ts';
import { checkRequest } from '../src/consent/request.ts';
import { reviewRequest } from '../src/consent/review.ts';
import * as auth from '../src/index.ts';
import { budgetTree, DAY } from './support/budgets.ts';
import { admin, after, contracts, newUser, someone, stopAt, transferFor } from './support/world.ts';

const { agentToken, token } = contracts;
const NOW = BigInt(Math.floor(Date.now() / 1000));
const BOUNDS = {
  from: NOW - 5n,
  perCall: 4n,
  total: 25n,
  recipients: [someone(), someone()],
  depth: 1,
};
const ASKED = {
  chainId: chain.id,
  contract: agentToken,
  grantee: someone(),
  functions: ['transfer'],
  allowance: 10n,
  period: DAY,
  until: NOW + BigInt(90 * DAY),
  budget: BOUNDS,
} satisfies auth.GrantRequest;
const OPEN = {
  from: 'now',
  perCall: 'unlimited',
  total: 'unlimited',
  recipients: 'anyone',
  depth: 0,
} as const;
const linkTo = (request: auth.GrantRequest) => auth.grantRequestLink('https://page.test/', request);

test("a budget's link has every term, and is refused if it loses any", () => {
  for (const request of [ASKED, { ...ASKED, budget: OPEN }]) {
    expect(auth.parseGrantRequest(linkTo(request))).toEqual(request);
  }
  const link = linkTo(ASKED);
  for (const name of Object.keys(BOUNDS)) {
    const without = link.replace(new RegExp(`&${name}=[^&]*`), '');
    expect(() => auth.parseGrantRequest(without)).toThrow(`no "${name}"`);
  }
  expect(() => auth.parseGrantRequest(link.replace('=budget', '=grant'))).toThrow('unknown term');
  for (let length = 0; length < link.length; length++) {
    expect(() => auth.parseGrantRequest(link.slice(0, length))).toThrow(auth.InputError);
  }
});

test('a contract without budgets is never given a plain limit in their place', async () => {
  const reviewing = reviewRequest(admin, checkRequest({ ...ASKED, contract: token }), someone());
  await expect(reviewing).rejects.toThrow('It asks for a budget, and the contract cannot');
});

test('the outcome names each term in which a budget gives less', async () => {
  const ann = await newUser();
  const request = { ...ASKED, account: ann.address };
  const lowered = async (asked: typeof request | Omit<typeof request, 'budget'>) => {
    const outcome = await auth.checkGrantRequest(admin, asked);
    expect(outcome.lowered).toEqual([]);
    return outcome.loweredBounds ?? [];
  };
  await sendRequested(ann, checkRequest(request), undefined);
  expect(await lowered(request)).toEqual([]);
  const { budget: _, ...plain } = request;
  expect(await lowered(plain)).toEqual(['perCall', 'total', 'recipients']);
  const less = {
    from: await after(DAY),
    perCall: 3n,
    total: 24n,
    recipients: BOUNDS.recipients.slice(1),
    depth: 0,
  };
  await auth.grantBudget(ann, { ...request, ...less });
  expect(await lowered(request)).toEqual(['from', 'perCall', 'total', 'recipients', 'depth']);

  const { existing } = await reviewRequest(admin, checkRequest(plain), ann.address);
  await sendRequested(ann, checkRequest(plain), existing);
  expect(await lowered(plain)).toEqual([]);
});

test("a budget that a grantee passed on does not pass for the holder's consent", async () => {
  const { ann, courier, shops, terms } = await budgetTree();
  const budget = { ...terms, recipients: [shops[0]], depth: 0 };
  const request = {
    ...ASKED,
    until: terms.until,
    grantee: courier.address,
    account: ann.address,
    budget,
  };
  expect(await auth.checkGrantRequest(admin, request)).toMatchObject({
    state: 'lowered',
    lowered: [],
    loweredBounds: ['parent'],
  });
});

test('a signed budget has a field of its own, and answers no request for a limited grant', async () => {
  const ann = await newUser();
  const request = checkRequest({ ...ASKED, returnTo: 'https://shop.test/' });
  const signed = await signRequested(ann, request, await after(600));
  const link = replyLink(request, signedReply(ann.address, signed)) ?? '';
  const reply = { answer: 'signed', claimedAccount: ann.address, signedBudget: signed };
  expect(auth.parseGrantReply(link, request)).toEqual(reply);
  expect(() => auth.parseGrantReply(link, { ...request, budget: undefined })).toThrow(
    'another kind',
  );
});

test('the most that a budget could cost is what a greedy grantee gets', async () => {
  const [ann, shop] = [await newUser(agentToken), await newUser()];
  const now = await after(100);
  // Its first period has one second left.
  const budget = { ...OPEN, from: now - 199n };
  const request = { ...ASKED, grantee: shop.address, period: 100, until: now + 102n, budget };
  await stopAt(now);
  await sendRequested(ann, checkRequest(request), undefined);
  let taken = 0n;
  for (const second of [0n, 1n, 100n, 101n, 102n]) {
    await stopAt(now + second);
    const charging = auth.callAsGrantee(shop, transferFor(ann.address, agentToken, 10n));
    taken += await charging.then(
      () => 10n,
      () => 0n,
    );
  }
  expect([auth.mostCostOf(request, now), taken]).toEqual([30n, 30n]);
  expect(auth.mostCostOf({ ...request, budget: { ...OPEN, from: now + 2n } }, now)).toBe(10n);
  expect(auth.mostCostOf({ ...ASKED, until: 'never', allowance: 'unlimited' })).toBe(25n);
});
