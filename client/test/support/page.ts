import type { Browser, Page } from 'playwright-core';
import type { Address } from 'viem';
import { build, preview, type PreviewServer } from 'vite';
import { afterAll, afterEach, beforeAll, beforeEach } from 'vitest';
import { chain, sample } from '../../sample/chain.ts';
import { launch, newPage } from './browser.ts';

let server: PreviewServer;
/** The running test's own. */
export let page: Page;

/** Serves the built page, and gives each test of the file a new tab. */
export function servePage() {
  let browser: Browser;
  beforeAll(async () => {
    const config = { configFile: 'page/vite.config.ts', logLevel: 'warn' } as const;
    await build(config);
    [browser, server] = await Promise.all([launch(), preview({ ...config, preview: { port: 0 } })]);
  });
  afterAll(() => Promise.all([browser.close(), server.close()]));
  beforeEach(async () => {
    page = await newPage(browser);
  });
  afterEach(() => page.close());
}

export const pageUrl = () => server.resolvedUrls?.local[0] ?? '';

export function open(where: Address[], fields: Record<string, string> = {}) {
  const link = new URLSearchParams({
    contracts: where.join(),
    rpc: sample.rpc,
    chain: `${chain.id}`,
    ...fields,
  });
  return page.goto(`${pageUrl()}#${link}`);
}

export const heading = (name: string | RegExp) => page.getByRole('heading', { name }).waitFor();
export const button = (name: string) => page.getByRole('button', { name, exact: true }).first();
export const rows = () =>
  page.getByRole('region', { name: 'Granted to others' }).getByRole('listitem');

export async function press(name: string) {
  await button(name).focus();
  await page.keyboard.press('Enter');
}
