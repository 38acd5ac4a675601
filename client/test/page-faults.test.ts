import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { erc20Abi, zeroHash, type Address } from 'viem';
import { getBlock } from 'viem/actions';
import { expect, onTestFinished, test } from 'vitest';
import { chain, sample } from '../sample/chain.ts';
import { callTo } from '../src/chain/call.ts';
import type { Request } from '../src/chain/reader.ts';
import { IDAuth } from '../src/generated/abis.ts';
import * as auth from '../src/index.ts';
import { addWallet, checkFit, PHONE } from './support/browser.ts';
import { newCrowd } from './support/crowd.ts';
import { fault, rangeOf, type Behaviour } from './support/nodes.ts';
import { button, heading, open, page, press, rows, servePage } from './support/page.ts';
import { local, replicaAt } from './support/replicas.ts';
import { newSafe } from './support/safe.ts';
import { grantForGood, isSend, never, walletThat } from './support/scenes.ts';
import { admin, after, contracts, newUser, refusal, someone } from './support/world.ts';

const { token, plainToken } = contracts;
const LOCAL = `chain ${chain.id} (a local chain)`;
const CORS = { 'access-control-allow-origin': '*', 'access-control-allow-headers': '*' };

servePage();

const text = (words: string | RegExp) => page.getByText(words).first().waitFor();
const dialogText = () => page.getByRole('dialog').textContent();
const isFocusKept = () => page.evaluate(() => document.activeElement !== document.body);

/** Puts something that may answer in its place before the page's node. */
function routeNode(behave: Behaviour) {
  return page.route(sample.rpc, async (route) => {
    const request = route.request().postDataJSON() as Request & { id: number };
    const reply = await behave(request, () => local(request)).then(
      (result) => ({ result }),
      ({ code, details, message }: Record<string, unknown>) => ({
        error: { code, message: details ?? message },
      }),
    );
    await route.fulfill({ json: { jsonrpc: '2.0', id: request.id, ...reply }, headers: CORS });
  });
}

async function serve(answer: RequestListener) {
  const server = createServer(answer);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { server, rpc: `http://127.0.0.1:${(server.address() as AddressInfo).port}` };
}

/** Shows an account with grants that take a transaction each, and selects them all. */
async function selectGrants(grants: number, behave?: Behaviour) {
  const ann = await newUser();
  for (let i = 0; i < grants; i++) await grantForGood(ann, plainToken);
  await addWallet(page, walletThat(ann, behave), 'eip6963');
  await connectAndSelect(plainToken);
  return ann;
}

async function connectAndSelect(contract: Address) {
  await open([contract]);
  await press('Connect Test Wallet');
  await press('Select all');
}

async function revokeSelected() {
  await press('Review and revoke');
  await press('Revoke');
}

test.each(['is syncing', 'is behind', 'gives no events', 'has no eth_getLogs'])(
  'a node that %s gets a warning, and no "Nothing granted"',
  async (how) => {
    const ann = await newUser();
    const { blockNumber } = await grantForGood(ann, token);
    const late = replicaAt(blockNumber - 1n);
    if (how === 'is behind') {
      await page.clock.setFixedTime(Number((await getBlock(admin)).timestamp + 75n) * 1000);
    }
    await routeNode(async (request, pass) => {
      if (how === 'is syncing' && request.method === 'eth_syncing') return { currentBlock: '0x1' };
      if (how.startsWith('is')) return late(request);
      if (!rangeOf(request)) return pass();
      return how === 'gives no events'
        ? []
        : fault('the method eth_getLogs does not exist/is not available', -32601);
    });
    await open([token], { account: ann.address });
    await heading('This list may be incomplete');
    expect(await page.textContent('main')).not.toMatch(/nothing granted/i);
    expect(await page.getByRole('alert').textContent()).toMatch(/use another node[.,]/i);
    await checkFit(page, `node-${how.replaceAll(' ', '-')}`);
  },
);

test('the heading says what was searched and where, and the link gains the chain', async () => {
  const [ann, shop] = [await newUser(), someone()];
  await grantForGood(ann, plainToken, shop);
  await open([plainToken], { account: ann.address, chain: '' });
  await heading(`1 right in the 1 contract searched on ${LOCAL}`);
  await expect.poll(() => page.url()).toContain(`chain=${chain.id}`);

  await open([plainToken], { account: shop });
  await heading(`Nothing granted by this account in the 1 contract searched on ${LOCAL}`);
  await text('The account holds 1 right');
  expect(await page.locator('.good').count()).toBe(0);
  await checkFit(page, 'only-held');
});

test('a signature that no one has submitted is offered for cancelling, and is then void', async () => {
  const ann = await newUser();
  const sign = async () =>
    auth.signLimitedGrant(ann, {
      contract: token,
      grantee: someone(),
      functions: ['transfer'],
      until: 'never',
      allowance: 5n,
      period: 'once',
      deadline: await after(3600),
    });
  await grantForGood(ann, token);
  const first = await sign();
  await addWallet(page, walletThat(ann), 'eip6963');
  await connectAndSelect(token);
  await press('Review and revoke');
  await page.getByLabel('Also cancel all unused signatures').check();
  await checkFit(page, 'review-signatures');
  await press('Revoke');
  await heading('1 right ended, and unused signatures cancelled');
  expect(await dialogText()).toMatch(/Transaction 0x[0-9a-f]{64}/);
  expect(await refusal(auth.relayLimitedGrant(admin, first))).toBe('InvalidSignature');

  const second = await sign();
  await press('Done');
  await heading('Nothing granted');
  expect(await isFocusKept()).toBe(true);
  await page
    .getByRole('region', { name: 'Cancel unused signatures' })
    .getByRole('checkbox')
    .check();
  await revokeSelected();
  await heading('Unused signatures cancelled');
  expect(await refusal(auth.relayLimitedGrant(admin, second))).toBe('InvalidSignature');
});

test('after a change of network the dialog counts what has ended, and goes on once it is back', async () => {
  let [sends, isElsewhere] = [0, false];
  await selectGrants(3, async (request, pass) => {
    if (request.method === 'wallet_switchEthereumChain') return ((isElsewhere = false), null);
    if (request.method === 'eth_chainId' && isElsewhere) return 'eip155:1';
    if (!isSend(request) || ++sends !== 3) return pass();
    isElsewhere = true;
    await page.evaluate(() => dispatchEvent(new CustomEvent('chainChanged', { detail: 1 })));
    return fault('Provided chainId does not match the currently active chain');
  });
  await revokeSelected();
  await heading('2 of 3 rights ended');
  await checkFit(page, 'network-changed');
  await press('Switch network');
  await press('Go on with the rest');
  await press('Revoke');
  await heading('1 right ended');
});

test.each(['hangs', 'leaves a transaction pending'])(
  'a wallet that %s can be stopped',
  async (how) => {
    let sends = 0;
    await selectGrants(2, async (request, pass) => {
      if (!isSend(request) || ++sends === 1) return pass();
      return how === 'hangs' ? never() : zeroHash;
    });
    await revokeSelected();
    await expect.poll(() => sends).toBe(2);
    await checkFit(page, 'sending');
    await (how === 'hangs' ? page.keyboard.press('Escape') : press('Stop'));
    await heading('1 of 2 rights ended, and 1 more may');
    await checkFit(page, 'stopped');
    await press('Done');
    await expect.poll(() => rows().count()).toBe(1);
  },
);

test("a Safe's proposal is followed until its owners have executed it", async () => {
  const safe = await newSafe();
  await safe.propose(
    token,
    callTo(token, IDAuth, 'grant', [someone(), 'transfer', 2n ** 39n]).data,
  );
  await safe.execute();
  await addWallet(page, safe.request, 'eip6963');
  await connectAndSelect(token);
  await revokeSelected();
  await heading('Proposed; it awaits the other owners');
  await checkFit(page, 'proposed');
  await safe.execute();
  await heading(/^1 right ended$/);
});

test('the second of a double tap presses nothing in the review', async () => {
  await page.clock.install();
  await selectGrants(8);
  await page.setViewportSize(PHONE);
  // With the page's clock at rest, the taps are a double tap however slow the machine is.
  await page.clock.pauseAt(Date.now() + 10_000);
  await button('Review and revoke').dispatchEvent('click');
  await page.clock.runFor(200);
  for (const name of ['Revoke', 'Cancel']) {
    const { x = 0, y = 0 } = (await button(name).boundingBox()) ?? {};
    await page.mouse.click(x + 20, y + 20);
    expect(await button('Revoke').count()).toBe(1);
  }
  await page.clock.resume();
  await button('Cancel').click();
  await expect.poll(() => page.getByRole('dialog').count()).toBe(0);
});

test.each([
  ['is closed', 0, 'could not be reached'],
  ['sends no CORS headers', 200, 'does not let web pages read it'],
  ['answers 401', 401, 'Check the API key'],
  ['answers 502', 502, 'down or overloaded'],
  ['is a web site', 200, 'does not answer as a node does'],
])('a node that %s gets advice', async (how, status, advice) => {
  const { server, rpc } = await serve((request, response) => {
    const headers = how.includes('CORS') ? {} : CORS;
    response.writeHead(request.method === 'OPTIONS' ? 204 : status, headers);
    response.end('<html><body>Bad gateway</body></html>');
  });
  if (!status) server.close();
  // So that the waits between retries can be skipped.
  await page.clock.install();
  await open([token], { account: someone(), rpc });
  await expect
    .poll(async () => (await page.clock.fastForward(500), page.textContent('main')))
    .toContain(advice);
  expect(await page.textContent('main')).not.toContain('<');
  await checkFit(page, `node-${status}`);
  await press('Use another node');
  expect(await page.evaluate(() => document.activeElement?.id)).toBe('rpc');
});

test('a silent node is reported within 5 seconds, and may take 11', async () => {
  let [release, asked] = [() => {}, 0];
  const held = new Promise<void>((resolve) => (release = resolve));
  await routeNode(async ({ method }, pass) => {
    if (method === 'eth_getCode') await (asked++, held);
    return pass();
  });
  await page.clock.install();
  await open([token], { account: someone() });
  await expect.poll(() => asked).toBe(1);
  await page.clock.pauseAt((await page.evaluate(() => Date.now())) + 4900);
  await text('The node is not answering');
  await checkFit(page, 'silent');
  await page.clock.runFor(6100);
  release();
  await page.clock.resume();
  await page.locator('.searched').waitFor();
  expect(asked).toBe(1);
});

test('300 rights can be filtered, and selected by address, and a tap copies one', async () => {
  const [ann, shop] = [await newCrowd(), someone()];
  await ann.repeat(callTo(plainToken, erc20Abi, 'approve', [someone(), 1n]), 0, 298);
  await ann.repeat(callTo(plainToken, erc20Abi, 'approve', [shop, 2n ** 200n]), 0, 1);
  await ann.repeat(callTo(plainToken, IDAuth, 'grant', [shop, 'transfer', 2n ** 200n]), 0, 1);
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.setViewportSize({ width: 320, height: 640 });
  await open([plainToken], { account: ann.address });
  await heading('300 rights');

  const address = rows().first().locator('.address').first();
  await address.click();
  expect(await page.locator(':checked').count()).toBe(0);
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(shop);
  expect(await address.evaluate((it) => parseFloat(getComputedStyle(it).fontSize))).toBeGreaterThan(
    12,
  );

  await button('Select all 2 of this address').click();
  await text('2 selected');
  await page.getByLabel('Filter').fill(shop.slice(0, 12).toLowerCase());
  await expect.poll(() => rows().count()).toBe(2);
  await checkFit(page, 'filtered');
  await press('Select none');
  await page.getByLabel('Filter').fill('allowance');
  await press('Select these');
  await text('299 selected');
});

test('a mistake unfolds its section, and a pasted hash takes no address with it', async () => {
  await open([token], { account: someone() });
  await heading('Nothing granted');
  const [summary, field] = [
    page.locator('form summary'),
    page.getByLabel('Contracts', { exact: true }),
  ];
  await summary.click();
  await field.fill(`${token}\n${zeroHash}\n${plainToken}`);
  await expect.poll(() => field.inputValue()).toBe(`${token}\n\n${plainToken}`);

  await field.fill('0x12');
  for (let i = 0; i < 2; i++) {
    await summary.click();
    await press('Show rights');
    await text('"0x12" is not an address');
  }
});

test("both kinds of wallet are offered, a wallet's error is beside its button, and the focus stays", async () => {
  const ann = await newUser();
  await grantForGood(ann, plainToken);
  await addWallet(page, walletThat(ann), 'eip6963');
  await page.addInitScript(() => {
    const request = () =>
      Promise.reject({ code: -32002, message: 'Already processing eth_requestAccounts.' });
    Object.assign(window, { ethereum: { request } });
  });
  await open([plainToken], { account: ann.address });
  await press('Select all');
  const bar = page.locator('.bar');
  await bar.getByRole('button', { name: 'Connect other wallet' }).click();
  await bar.getByText('The wallet has an earlier request open').waitFor();
  await checkFit(page, 'wallet-error');
  await bar.getByRole('button', { name: 'Connect Test Wallet' }).click();
  await button('Review and revoke').waitFor();
  await page.keyboard.press('Tab');
  expect(await page.evaluate(() => document.activeElement?.textContent)).toBe('Review and revoke');
});
