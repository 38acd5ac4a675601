import { parseEther } from 'viem';
import { chain } from '../../sample/chain.ts';
import * as auth from '../../src/index.ts';
import { addWallet } from './browser.ts';
import type { Behaviour } from './nodes.ts';
import { page, pageUrl, press } from './page.ts';
import { isSend, walletThat } from './scenes.ts';
import { after, contracts, newUser } from './world.ts';

export const DAY = 86_400;

/** A shop asks a holder for 10 tokens a month, and the holder opens the link. */
export async function openRequest(change: Partial<auth.GrantRequest> = {}, behave?: Behaviour) {
  const contract = change.contract ?? contracts.token;
  const [ann, shop] = [await newUser(contract), await newUser()];
  const request = {
    chainId: chain.id,
    contract,
    grantee: shop.address,
    account: ann.address,
    functions: ['transfer'],
    allowance: parseEther('10'),
    period: 30 * DAY,
    until: await after(360 * DAY - 600),
    returnTo: 'https://shop.test/paid?order=7',
    state: 'order 7',
    ...change,
  };
  const prompts: string[] = [];
  const wallet = walletThat(ann, (it, pass) => {
    if (isSend(it) || it.method.includes('sign')) prompts.push(it.method);
    return behave ? behave(it, pass) : pass();
  });
  await addWallet(page, wallet, 'eip6963');
  // The browser answers for the shop, so nothing leaves the machine.
  await page.route('https://shop.test/**', (route) => route.fulfill({ body: 'The shop' }));
  await page.goto(auth.grantRequestLink(pageUrl(), request));
  return { ann, shop, request, prompts, connect: () => press('Connect Test Wallet') };
}

/** Follows the way back, and reads the reply as the shop would. */
export async function goBack(request: auth.GrantRequest): Promise<auth.GrantReply> {
  await page.getByRole('link', { name: 'Go to shop.test', exact: true }).click();
  await page.getByText('The shop', { exact: true }).waitFor();
  return auth.parseGrantReply(page.url(), request);
}
