import { expect, test } from 'vitest';
import * as auth from '../src/index.ts';
import { addWallet, checkFit } from './support/browser.ts';
import { budgetTree, DAY, tokens } from './support/budgets.ts';
import { goBack, openRequest } from './support/consent.ts';
import { button, heading, open, page, press, rows, servePage } from './support/page.ts';
import { walletThat } from './support/scenes.ts';
import { after, contracts, refusal, someone, transferFor } from './support/world.ts';

const { agentToken } = contracts;

servePage();

const terms = () => page.locator('.terms').textContent();

test('budgets stand as a tree, and revoking its root says what else ends', async () => {
  const { ann, agent, buyer, courier, pay } = await budgetTree();
  await pay(courier, 4);
  await addWallet(page, walletThat(ann), 'eip6963');
  await open([agentToken]);
  await press('Connect Test Wallet');
  await heading('Granted to others');
  const below = ({ address }: { address: string }) =>
    page.getByRole('list', { name: `Passed on by ${address}` }).locator('.sentence');
  expect(await rows().locator('strong').allTextContents()).toEqual([
    'Budget',
    'Passed-on budget',
    'Passed-on budget',
  ]);
  expect(await below(agent).count()).toBe(2);
  expect(await below(buyer).textContent()).toMatch(
    new RegExp(`^${courier.address} .* It has 1 token left`),
  );

  await page.getByRole('checkbox').first().check();
  await expect.poll(() => page.getByText('Ends with the selected budget').count()).toBe(2);
  await checkFit(page, 'budget-tree');
  await press('Review and revoke');
  await heading('ends 1 right, and 2 listed budgets below');
  expect(await page.locator('.below').textContent()).toContain(`${courier.address} may call`);
  await checkFit(page, 'budget-review');
  await press('Revoke');
  await heading('1 right ended');
  await press('Done');
  await heading('Nothing granted');
  expect(await refusal(pay(courier, 1))).toBe('BudgetEnded');
});

test('the consent screen shows every term of a budget, and gives just those', async () => {
  const recipients = [someone(), someone()] as const;
  const budget = {
    from: 'now',
    perCall: tokens(2),
    total: tokens(25),
    recipients,
    depth: 1,
  } as const;
  const { ann, shop, request, connect } = await openRequest({ contract: agentToken, budget });
  await auth.grantBudget(ann, {
    ...request,
    ...budget,
    recipients: [shop.address],
    until: await after(DAY),
  });
  await connect();
  await heading(/in all\s*25 tokens$/);
  for (const words of [
    'At most 10 tokens every 30 days',
    'At most 2 tokens in one call',
    'At most 25 tokens in its whole life',
    'Only these 2 addresses',
    ...recipients,
    'up to 1 level down',
    'so at once',
    'That grant works until this one replaces it',
    'All that it has passed on ends',
  ]) {
    expect(await terms()).toContain(words);
  }
  await page.getByText('can still be spent, on top of this amount').waitFor();
  expect(await button('Sign').count()).toBe(0);
  await checkFit(page, 'consent-budget');
  await page.getByLabel('Tokens every 30 days').fill('1');
  await heading(/in all\s*12 tokens$/);
  await press('Allow');
  await heading(/^Granted$/);

  expect(await auth.checkGrantRequest(shop, request)).toMatchObject({
    lowered: ['allowance'],
    grant: { budget: { perCall: tokens(2), total: tokens(25), recipients, depth: 1 } },
  });
  const charge = transferFor(ann.address, agentToken);
  expect(await refusal(auth.callAsGrantee(shop, charge))).toBe('RecipientNotAllowed');
  await auth.callAsGrantee(shop, { ...charge, args: [recipients[1], 1n] });
});

test('a budget that starts later says that the grant which it replaces ends at once', async () => {
  const from = await after(3 * DAY);
  const budget = { from, perCall: 1n, total: 1n, recipients: 'anyone', depth: 0 } as const;
  const { ann, request, connect } = await openRequest({ contract: agentToken, budget });
  await auth.grant(ann, request);
  await connect();
  await page.getByText('That grant ends at once, and this one starts only later.').waitFor();
  expect(await terms()).not.toContain('works until this one replaces it');
});

test('a budget for anyone is signed ahead, and the agent relays it', async () => {
  const from = await after(3 * DAY + 600);
  const budget = {
    from,
    perCall: 'unlimited',
    total: tokens(5),
    recipients: 'anyone',
    depth: 0,
  } as const;
  const { shop, request, connect } = await openRequest({
    contract: agentToken,
    allowance: 'unlimited',
    budget,
  });
  await connect();
  await heading(/in all\s*5 tokens$/);
  for (const words of [
    'Any amount in one call',
    'Anyone, itself included',
    'cannot pass',
    '3 days from now',
  ]) {
    expect(await terms()).toContain(words);
  }
  await checkFit(page, 'consent-budget-open');
  await press('Sign');
  await heading('Signed, and not yet in force');
  await auth.relayGrantReply(shop, { request, reply: await goBack(request) });
  expect(await auth.checkGrantRequest(shop, request)).toMatchObject({
    state: 'granted',
    grant: { budget: { startsAt: from } },
  });
});
