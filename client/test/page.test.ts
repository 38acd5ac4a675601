import { parseEther } from 'viem';
import { build, preview } from 'vite';
import { expect, test, vi } from 'vitest';
import { chain, sample } from '../sample/chain.ts';
import { obligingWallet } from '../sample/wallet.ts';
import * as auth from '../src/index.ts';
import { addWallet, checkFit } from './support/browser.ts';
import { fault } from './support/nodes.ts';
import { button, heading, open, page, press, rows, servePage } from './support/page.ts';
import { after, contracts, newUser, refusal, someone, transferFor } from './support/world.ts';

const { token, markupToken, delegations, provider } = contracts;
const SAMPLE_CHOICES = ['may spend any amount', 'MINTER_ROLE', 'the purpose "vote"'];

servePage();

test("it lists, revokes some by keyboard, and the grantee's next call fails", async () => {
  const [ann, shop, kept] = [await newUser(markupToken, token), await newUser(), await newUser()];
  const terms = { functions: ['transfer'], until: await after(86_400) };
  await auth.grant(ann, { ...terms, contract: token, grantee: kept.address });
  await auth.grant(ann, { ...terms, contract: markupToken, grantee: shop.address, until: 'never' });
  await auth.delegate(ann, {
    contract: delegations,
    delegate: shop.address,
    scope: { type: 'wallet' },
    until: terms.until,
  });
  await auth.authoriseCaller(ann, {
    contract: provider,
    caller: someone(),
    callee: provider,
    func: 'any',
    until: 'never',
  });
  await auth.setProvider(ann, { contract: contracts.registry, provider });
  const charge = transferFor(ann.address, markupToken, parseEther('1'));
  await auth.callAsGrantee(shop, charge);

  await addWallet(page, obligingWallet(sample.rpc, ann.privateKey), 'eip6963');
  await open([token, markupToken, delegations, provider]);
  await press('Connect Test Wallet');
  await heading('Granted to others');
  expect(await rows().locator('strong').allTextContents()).toEqual([
    'Manager',
    'Grant',
    'Grant',
    'Delegation',
  ]);
  expect(await rows().nth(1).locator('.sentence').textContent()).toBe(
    `${shop.address} may call transfer on “<img src=x onerror="document.title='owned'"> (<b>X</b>)” ${markupToken} for this account, with no spending limit, with no end.`,
  );

  await button('Select all').focus();
  for (const key of ['Tab', 'Tab', 'Space', 'Tab', 'Tab', 'Space', 'Tab', 'Enter'])
    await page.keyboard.press(key);
  await heading('Revoke 2 rights in 2 transactions');
  await checkFit(page, 'review');
  await press('Revoke');
  await heading('2 rights ended');
  await checkFit(page, 'ended');
  expect(await page.locator('img, b').count()).toBe(0);
  await page.keyboard.press('Escape');
  await expect.poll(() => rows().count()).toBe(2);

  expect(await refusal(auth.callAsGrantee(shop, charge))).toBe('NoGrant');
  await auth.callAsGrantee(kept, transferFor(ann.address, token));
});

test('a wallet on the wrong network is asked to switch, and a declined revocation says so', async () => {
  const ann = await newUser();
  await auth.grant(ann, {
    contract: token,
    grantee: someone(),
    functions: ['transfer'],
    until: 'never',
  });
  const wallet = obligingWallet(sample.rpc, ann.privateKey);
  let isSwitched = false;
  await addWallet(
    page,
    async (request) => {
      if (request.method === 'wallet_switchEthereumChain') {
        isSwitched = true;
        return null;
      }
      if (request.method === 'eth_sendTransaction')
        return fault('User rejected the request.', 4001);
      return request.method === 'eth_chainId' && !isSwitched ? '0x1' : wallet(request);
    },
    'eip1193',
  );
  await open([token], { account: ann.address, rpc: '' });
  await heading('Nothing has been read yet');
  await press('Connect wallet');
  await heading('Wrong network');
  await checkFit(page, 'wrong-network');

  await press(`Switch to chain ${chain.id}`);
  await press('Select all');
  await press('Review and revoke');
  await press('Revoke');
  await heading('0 of 1 right ended');
  expect(await page.getByRole('dialog').textContent()).toContain(
    'Still in force The request was declined in the wallet.',
  );
  await checkFit(page, 'declined');

  await press('Done');
  await press('Select all');
  await page.evaluate(
    (other) => dispatchEvent(new CustomEvent('accountsChanged', { detail: [other] })),
    someone(),
  );
  await page.getByText('Only this account can revoke them').waitFor();
  expect(await button('Review and revoke').count()).toBe(0);
});

test('only a complete list reads as nothing granted', async () => {
  await open([token], { account: someone() });
  await heading('Nothing granted');
  await checkFit(page, 'empty');

  await open([token, someone()], { account: someone() });
  await heading('This list may be incomplete');
  expect(await page.textContent('main')).not.toMatch(/nothing granted|no one holds/i);
  await checkFit(page, 'incomplete');

  await open([token], { account: someone(), chain: '42161' });
  await page.getByText(`The node is on chain ${chain.id}`).waitFor();
});

test('a slow node shows progress, and a dead one an error that can be retried', async () => {
  await page.route(sample.rpc, (route) =>
    route.request().postData()?.includes('eth_getLogs') ? undefined : route.continue(),
  );
  await open([token], { account: someone() });
  await page.getByText('searching the events').waitFor();
  await checkFit(page, 'loading');
  await press('Stop');

  await page.route(sample.rpc, (route) => route.abort());
  await press('Show rights');
  await heading('The rights could not be read');
  await checkFit(page, 'error');
  await page.unroute(sample.rpc);
  await press('Try again');
  await heading('Nothing granted');
});

test('the form names its mistakes, erases a private key, and makes a link', async () => {
  await open([], { rpc: '', chain: '' });
  await checkFit(page, 'start');
  const account = page.getByLabel('Account');
  for (const field of [account, page.getByLabel('Contracts'), page.getByLabel('Node')]) {
    await field.fill(sample.key);
    await expect.poll(() => field.inputValue()).toBe('');
  }
  expect(await page.getByText('so it was erased').count()).toBe(3);

  await account.fill('0x1234');
  await account.press('Enter');
  await page.getByText('"0x1234" is not an address').waitFor();
  await checkFit(page, 'mistakes');

  const address = someone();
  await page.getByLabel('Contracts').fill(`${token.toLowerCase()};\n`);
  await page.getByLabel('Node').fill(sample.rpc);
  await account.fill(` ${address} `);
  await account.press('Enter');
  await heading('Nothing granted');
  await expect
    .poll(() => new URL(page.url()).hash)
    .toBe(`#account=${address}&contracts=${token}&rpc=${sample.rpc}/&chain=${chain.id}`);
});

test('the sample has rights in every system, and a wallet that can revoke them', async () => {
  const config = { configFile: 'sample/vite.config.ts' };
  await build(config);
  const served = await preview({ ...config, preview: { port: 0 } });
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  served.printUrls();
  const link = String(log.mock.lastCall);
  log.mockRestore();
  try {
    await page.goto(link);
    await heading('Granted to others');
    const kinds = new Set(await page.locator('.rights strong').allTextContents());
    expect([...kinds].toSorted()).toEqual([
      'Allowance',
      'Authorisation',
      'Budget',
      'Call',
      'Change of guardian',
      'Delegation',
      'Grant',
      'Key',
      'Manager',
      'Passed-on budget',
      'Role',
      'Shorter delay',
      'Sub-account',
    ]);
    await press('Connect sample wallet');
    expect(await page.getByRole('alert').count()).toBe(0);
    await checkFit(page, 'sample');
    for (const hasText of SAMPLE_CHOICES)
      await rows().filter({ hasText }).getByRole('checkbox').check();
    await press('Review and revoke');
    await press('Revoke');
    await heading(`${SAMPLE_CHOICES.length} rights ended`);
  } finally {
    await served.close();
  }
});
