import { concat, encodeFunctionData, pad } from 'viem';
import { expect, test } from 'vitest';
import { sample } from '../sample/chain.ts';
import { IAccessControl, IDelayedRoles } from '../src/generated/abis.ts';
import * as auth from '../src/index.ts';
import { addWallet, checkFit } from './support/browser.ts';
import { GUARDIAN, guardedMinter, MINTER } from './support/delays.ts';
import { heading, open, page, press, servePage } from './support/page.ts';
import { walletThat } from './support/scenes.ts';
import { admin, refusal, rpc } from './support/world.ts';

servePage();

const waiting = () =>
  page.getByRole('region', { name: 'Waiting to take effect' }).getByRole('listitem');

async function cancel(hasText: string) {
  await waiting().filter({ hasText }).first().getByRole('button', { name: 'Cancel' }).click();
  await heading('Cancel this announcement');
}

test('a guardian sees what waits and for how long, and cancels it', async () => {
  const { contract, guardian, announceMint } = await guardedMinter();
  const ripe = await announceMint(1_000_000n);
  await rpc('evm_mine', Number(ripe.readyAt));
  await announceMint(2n);
  await announceMint(3n);
  const args = [MINTER, auth.roleId('PAUSER_ROLE')] as const;
  await auth.announce(admin, {
    contract,
    abi: IDelayedRoles,
    functionName: 'setRoleGuardian',
    args,
  });
  await auth.setRoleDelay(admin, { contract, role: MINTER, seconds: 1800 });

  await addWallet(page, walletThat(guardian), 'eip6963');
  await open([contract], { account: guardian.address });
  await heading('5 announcements');
  expect(await waiting().locator('.tags').allTextContents()).toEqual(
    [
      /^Shorter delay (2\d|30) minutes left$/,
      /^Change of guardian (5\d|60) minutes left$/,
      /^Call Can happen now$/,
      /^Call (5\d|60) minutes left$/,
      /^Call (5\d|60) minutes left$/,
    ].map((it) => expect.stringMatching(it) as unknown),
  );
  await checkFit(page, 'announcements');

  await cancel('value: 1,000,000');
  await page.getByRole('dialog').getByRole('button', { name: 'Connect Test Wallet' }).click();
  await checkFit(page, 'cancel');
  await press('Cancel it');
  await heading(/^Cancelled$/);
  await checkFit(page, 'cancelled');
  await press('Done');
  await heading('4 announcements');
  expect(await refusal(auth.callAsAnnounced(admin, ripe))).toBe('AccessManagerNotScheduled');

  await cancel('value: 2');
  await page.getByLabel('Cancel all 2 calls').check();
  await press('Cancel them');
  await heading('2 of 2 calls no longer waiting');
  await press('Done');
  await heading('2 announcements');
  await cancel('Shorter delay');
  await page.getByText('under the shorter delay keep their time').waitFor();
  await press('Cancel it');
  await heading(/^Cancelled$/);
  await press('Done');
  await heading('1 announcement');

  await cancel('No guardian can cancel it');
  await press('Cancel it');
  await page.getByText('may not cancel what').waitFor();
  await checkFit(page, 'cancel-refused');
});

test('an administrator ends a flood of removals at once, one of them too long to send back', async () => {
  const { contract, guardian } = await guardedMinter();
  const args = [GUARDIAN, guardian.address] as const;
  const removal = encodeFunctionData({ abi: IAccessControl, functionName: 'revokeRole', args });
  for (const size of [1, 2, 90_000]) {
    await auth.announce(admin, { contract, data: concat([removal, pad('0x', { size })]) });
  }
  await addWallet(page, walletThat({ privateKey: sample.key }), 'eip6963');
  await open([contract], { account: guardian.address });
  await heading('3 announcements');
  expect(await waiting().filter({ hasText: 'Change of guardian' }).count()).toBe(3);

  await cancel('90,000 bytes');
  await page.getByRole('dialog').getByRole('button', { name: 'Connect Test Wallet' }).click();
  await press('Cancel it');
  await page.getByText('too long to cancel on its own').waitFor();
  await page.getByLabel('Cancel all 3 calls').check();
  await press('Cancel them');
  await heading('3 of 3 calls no longer waiting');
  await press('Done');
  await heading('Nothing was waiting');
});
