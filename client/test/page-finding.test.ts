import { erc20Abi, maxUint256 } from 'viem';
import { expect, test } from 'vitest';
import { obligingWallet } from '../sample/wallet.ts';
import { callTo } from '../src/chain/call.ts';
import type { Request } from '../src/chain/reader.ts';
import { send } from '../src/chain/send.ts';
import * as auth from '../src/index.ts';
import { addWallet, checkFit } from './support/browser.ts';
import { liveNode } from './support/live.ts';
import { rangeOf } from './support/nodes.ts';
import { heading, open, page, press, rows, servePage } from './support/page.ts';
import { grantForGood } from './support/scenes.ts';
import { contracts, someone } from './support/world.ts';

const { token, formerProvider, guardedToken } = contracts;

servePage();

const claims = () => page.getByRole('region', { name: 'Said to be granted' }).getByRole('listitem');

test('an address alone shows its rights, sets spam apart, and revokes only what is real', async () => {
  const chain = await liveNode('PUBLIC');
  const ann = await chain.newUser();
  await auth.authoriseCaller(ann, {
    contract: formerProvider,
    caller: someone(),
    callee: guardedToken,
    func: 'any',
    until: 'never',
  });
  await chain.skip(30_000_000);
  await grantForGood(ann, token);
  await send(ann, callTo(token, erc20Abi, 'approve', [someone(), maxUint256]));
  for (let i = 0; i < 2; i++) await chain.spam(ann.address);

  await addWallet(page, obligingWallet(chain.url, ann.privateKey), 'eip6963');
  await open([], { rpc: chain.url });
  await checkFit(page, 'finding-start');
  await chain.rpc('evm_mine');
  await page.getByLabel('Account').fill(ann.address);
  await press('Show rights');
  await heading(/Granted to others 3 rights in the 4 contracts found/);
  expect(await rows().locator('strong').allTextContents()).toEqual(
    expect.arrayContaining(['Allowance', 'Authorisation', 'Grant']),
  );
  expect(await claims().allTextContents()).toEqual(
    Array(2).fill(expect.stringContaining('may be spam')),
  );
  expect(await page.getByRole('alert').count()).toBe(0);
  await checkFit(page, 'finding-spam');

  await press('Connect Test Wallet');
  await press('Select all');
  await press('Review and revoke');
  await press('Revoke');
  await heading('3 rights ended');
  await chain.rpc('evm_mine');
  await press('Done');
  await expect.poll(() => claims().count()).toBe(2);
  expect(await rows().count()).toBe(0);
  expect(await page.textContent('main')).not.toMatch(/nothing granted/i);
});

test('rights are shown while older blocks are searched, and a stopped search goes on after a reload', async () => {
  const chain = await liveNode('PUBLIC');
  const ann = await chain.newUser();
  await grantForGood(ann, token);
  await chain.skip(30_000_000);
  const { blockNumber } = await grantForGood(ann, token);

  // The node hangs at blocks that are older than its reach.
  let [reach, asked] = [20_000_000n, [] as number[]];
  await page.route(chain.url, (route) => {
    const last = rangeOf(route.request().postDataJSON() as Request)?.last;
    if (last) asked.push(Number(blockNumber) - last);
    const isOld = last !== undefined && last < blockNumber - reach;
    return isOld ? undefined : route.continue();
  });
  await open([], { rpc: chain.url, account: ann.address });
  await heading('at least 1 right');
  await expect.poll(() => Math.max(...asked)).toBeGreaterThan(20_000_000);
  await rows().getByRole('checkbox').check();
  await checkFit(page, 'finding-early');
  await press('Stop');
  await heading('The search has not finished');
  expect(await page.getByRole('alert').textContent()).toMatch(
    /Not yet searched: blocks 0 to 5\d\d,/,
  );
  expect(await rows().getByRole('checkbox').isChecked()).toBe(true);
  await checkFit(page, 'finding-stopped');

  asked = [];
  await chain.rpc('evm_mine');
  await page.reload();
  await heading('at least 1 right');
  await press('Stop');
  reach = 120_000_000n;
  await chain.rpc('evm_mine');
  await press('Search further');
  await heading('at least 2 rights');
  await press('Stop');
  const isRemembered = (age: number) => age > 200 && age < 1_000_000;
  expect(asked.filter(isRemembered)).toEqual([]);

  await page.locator('.searched summary').click();
  await checkFit(page, 'finding-searched');
  await press('Forget them and search afresh');
  await expect.poll(() => asked.filter(isRemembered)).not.toEqual([]);
});
