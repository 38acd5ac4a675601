import { erc20Abi, parseEther } from 'viem';
import { expect, test } from 'vitest';
import { view } from '../src/chain/view.ts';
import * as auth from '../src/index.ts';
import { batchingWallet } from './support/batching.ts';
import { addWallet, checkFit } from './support/browser.ts';
import { DAY, goBack, openRequest } from './support/consent.ts';
import { fault } from './support/nodes.ts';
import { button, heading, open, page, pageUrl, press, servePage } from './support/page.ts';
import { grantForGood, isSend } from './support/scenes.ts';
import { after, contracts, newUser, refusal, someone, transferFor } from './support/world.ts';

const { token, markupToken, plainToken } = contracts;

servePage();

const terms = () => page.locator('.terms').textContent();

test('the holder lowers a request and sends it, and the shop checks it and charges', async () => {
  const { ann, shop, request, prompts, connect } = await openRequest();
  await heading('Connect your wallet');
  await checkFit(page, 'consent-start');
  await connect();
  await heading(/in all\s*120 tokens$/);
  for (const words of [shop.address, 'Send your tokens', 'Harbour Dollar', 'every 30 days']) {
    expect(await terms()).toContain(words);
  }
  await checkFit(page, 'consent');

  const amount = page.getByLabel('Tokens every 30 days');
  await amount.fill('11');
  await press('Allow');
  await page.getByText('That is more than was asked.').waitFor();
  await checkFit(page, 'consent-mistake');
  expect(prompts).toEqual([]);
  await amount.fill('7,5');
  await page.getByLabel('End it after').fill('60');
  await heading(/in all\s*15 tokens$/);
  await press('Allow');
  await heading(/^Granted$/);
  await checkFit(page, 'consent-granted');

  expect(await goBack(request)).toEqual({ answer: 'sent', claimedAccount: ann.address });
  const { state, lowered, grant } = await auth.checkGrantRequest(shop, request);
  expect([state, lowered]).toEqual(['lowered', ['allowance', 'until']]);
  expect(grant?.endsAt).toBeLessThanOrEqual(await after(60 * DAY));
  const charge = (amount: string) =>
    auth.callAsGrantee(shop, transferFor(ann.address, token, parseEther(amount)));
  expect(await refusal(charge('10'))).toBe('AllowanceExceeded');
  await charge('7.5');
  expect(await view(shop, token, erc20Abi, 'balanceOf', [ann.address])).toBe(parseEther('992.5'));
});

test('the holder signs, and the shop relays it and charges', async () => {
  const { ann, shop, request, prompts, connect } = await openRequest({ contract: markupToken });
  await connect();
  await button('Sign').waitFor();
  expect(await page.locator('img, b').count()).toBe(0);
  await press('Sign');
  await heading('Signed, and not yet in force');
  await checkFit(page, 'consent-signed');
  const reply = await goBack(request);
  expect(prompts).toEqual(['eth_signTypedData_v4']);
  expect((await auth.checkGrantRequest(shop, request)).state).toBe('absent');
  await auth.relayGrantReply(shop, { request, reply });
  expect((await auth.checkGrantRequest(shop, request)).state).toBe('granted');
  await auth.callAsGrantee(shop, transferFor(ann.address, markupToken, parseEther('10')));
});

test('an unlimited, permanent request needs a second step, unless it is lowered', async () => {
  const { shop, request, prompts, connect } = await openRequest({
    allowance: 'unlimited',
    until: 'never',
    functions: ['transfer', 'approve'],
  });
  await connect();
  await heading('All that you have here');
  expect(await terms()).toContain('even after the grant has ended');
  expect(await button('Sign').count()).toBe(0);
  await checkFit(page, 'consent-unlimited');
  await button('Allow').dblclick();
  await heading('no real limit and no real end');
  await checkFit(page, 'consent-second-step');
  expect([await button('Give it anyway').isDisabled(), prompts]).toEqual([true, []]);
  await press('Go back');

  await page.getByLabel('Tokens in all').fill('5');
  await heading(/in all\s*5 tokens$/);
  expect(await terms()).not.toContain('approve');
  await press('Allow');
  await heading(/^This grant has no real end$/);
  await page.getByLabel('I know this address').check();
  await press('Give it anyway');
  await heading(/^Granted$/);
  expect((await auth.checkGrantRequest(shop, request)).grant).toMatchObject({
    functions: ['transfer'],
    limit: { allowance: parseEther('5'), period: 0 },
  });
});

test('a refusal in the wallet changes nothing, and declining names no account', async () => {
  const { ann, request, connect } = await openRequest({}, (it, pass) =>
    isSend(it) ? fault('User rejected the request.', 4001) : pass(),
  );
  await grantForGood(ann, token, request.grantee);
  await connect();
  await press('Allow');
  await page.getByText('The request was declined in the wallet.').waitFor();
  expect(await terms()).toMatch(/In place of.*no spending limit/);
  await checkFit(page, 'consent-replacing');
  await press('Decline');
  await heading('Declined');
  await checkFit(page, 'consent-declined');
  expect(await goBack(request)).toEqual({ answer: 'declined' });
  expect(page.url()).not.toContain(ann.address);
});

test('a wider grant from before does not pass for one that is still on its way', async () => {
  let confirm = () => {};
  const { ann, request, prompts, connect } = await openRequest({}, async (it, pass) => {
    if (isSend(it)) await new Promise<void>((resolve) => (confirm = resolve));
    return pass();
  });
  await grantForGood(ann, token, request.grantee);
  await connect();
  await press('Allow');
  await expect.poll(() => prompts.length).toBe(1);
  await checkFit(page, 'consent-waiting');
  await press('Stop waiting');
  await heading('The chain does not show the grant yet');
  await checkFit(page, 'consent-unconfirmed');
  confirm();
  await heading(/^Granted$/);
  expect(await page.getByRole('status').textContent()).toContain('at most 10 tokens');
});

test('a request is not shown to the wrong account or chain, in a frame, or after a swap', async () => {
  let chainId: string | undefined = '0x1';
  const { request, prompts, connect } = await openRequest({}, async ({ method }, pass) => {
    if (method === 'wallet_switchEthereumChain') return ((chainId = undefined), null);
    return (method === 'eth_chainId' && chainId) || pass();
  });
  await connect();
  await heading('Wrong network');
  await checkFit(page, 'consent-wrong-network');
  await press(`Switch to chain ${request.chainId}`);
  await button('Allow').waitFor();

  const link = auth.grantRequestLink(pageUrl(), { ...request, account: someone() });
  await page.evaluate((it) => location.assign(it), link);
  await heading('Connect your wallet');
  await connect();
  await heading('The request is for another account');
  await checkFit(page, 'consent-other-account');

  await page.goto(link.replace('https%3A', 'javascript%3A'));
  await heading('This request cannot be granted');
  expect(await page.locator('a, button').count()).toBe(0);
  await checkFit(page, 'consent-unusable');

  const body = `<iframe src="${link}"></iframe>`;
  await page.route('**/frame', (route) => route.fulfill({ body, contentType: 'text/html' }));
  await page.goto(`${pageUrl()}frame`);
  await page.frameLocator('iframe').getByText('inside another page').waitFor();
  expect(prompts).toEqual([]);
});

test('a failing node can be asked again, and one that lags takes the offer to sign away', async () => {
  let fail = () => {};
  let failure: Promise<void> | undefined = new Promise((resolve) => (fail = resolve));
  const { connect } = await openRequest({}, async ({ method }, pass) => {
    if (method === 'eth_syncing') return { currentBlock: '0x1' };
    if (method !== 'eth_blockNumber' || !failure) return pass();
    await failure;
    return fault('The method does not exist.', -32601);
  });
  await connect();
  await heading(/^Reading the contract/);
  await checkFit(page, 'consent-reading');
  fail();
  await heading('The contract could not be read');
  await checkFit(page, 'consent-unread');
  failure = undefined;
  await press('Try again');
  await page.getByText('still catching up').waitFor();
  expect(await button('Sign').count()).toBe(0);
  await checkFit(page, 'consent-stale');
});

test('a selection is revoked with one confirmation, where the wallet can', async () => {
  const ann = await newUser();
  for (let i = 0; i < 3; i++) await grantForGood(ann, plainToken);
  const wallet = batchingWallet(ann, 'ready');
  await addWallet(page, wallet.request, 'eip6963');
  await open([plainToken]);
  await press('Connect Test Wallet');
  await press('Select all');
  await press('Review and revoke');
  await heading('Revoke 3 rights with 1 confirmation');
  await checkFit(page, 'review-batch');
  const together = page.getByLabel('Send the calls together');
  await together.uncheck();
  await heading('Revoke 3 rights in 3 transactions');
  await together.check();
  await press('Revoke');
  await heading('3 rights ended');
  expect(wallet.prompts).toEqual([3]);
});
