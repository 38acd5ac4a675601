// The tutorial's step in the browser. Usage, from a copy in client/: node revoke.mjs LINK KEY

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';

const beside = (file) => fileURLToPath(new URL(file, import.meta.url));
const load = async (file) => (await runnerImport(beside(file))).module;
const { addWallet, launch } = await load('test/support/browser.ts');
const { obligingWallet } = await load('sample/wallet.ts');

const [link, key] = process.argv.slice(2);
const node = new URLSearchParams(new URL(link).hash.slice(1)).get('rpc');
const tutorial = readFileSync(beside('../docs/tutorial.md'), 'utf8');
const buttons = [...tutorial.matchAll(/\*\*(.+?)\*\*/g)].map(([, name]) => name);

const browser = await launch();
try {
  const page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  await addWallet(page, obligingWallet(node, key), 'eip6963');
  await page.goto(link);
  const granted = page.getByRole('region', { name: 'Granted to others' });
  assert.match(await granted.getByRole('listitem').first().textContent(), /Budget/);
  for (const name of ['Connect Test Wallet', ...buttons]) {
    await page.getByRole('button', { name, exact: true }).first().click();
  }
  await page.getByRole('heading', { name: '1 right ended' }).waitFor();
} finally {
  await browser.close();
}
