import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Browser, type Page } from 'playwright-core';
import { expect } from 'vitest';
import type { Request } from '../../src/chain/reader.ts';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
export const PHONE = { width: 360, height: 740 };
const DESKTOP = { width: 1100, height: 800 };

export function launch(): Promise<Browser> {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const executablePath =
    process.env.CHROMIUM ??
    NAMES.flatMap((name) => folders.map((it) => join(it, name))).find(existsSync);
  if (!executablePath) throw new Error('Install Chromium, or give its path in CHROMIUM.');
  return chromium.launch({
    executablePath,
    args: ['--disable-gpu', '--disable-quic'],
    timeout: 120_000,
  });
}

export async function newPage(browser: Browser): Promise<Page> {
  const page = await browser.newPage({ viewport: DESKTOP });
  page.setDefaultTimeout(90_000);
  page.on('pageerror', (error) => expect.soft(error).toBeUndefined());
  return page;
}

/** Gives the page a wallet whose requests are answered here. */
export async function addWallet(
  page: Page,
  answer: (request: Request) => Promise<unknown>,
  standard: 'eip6963' | 'eip1193',
) {
  // An error loses its code and data on the way to the page, unless it goes as a value.
  await page.exposeFunction('askWallet', (request: Request) =>
    answer(request).then(
      (result) => ({ result }),
      ({ code, details, message, data }: Record<string, unknown>) => ({
        error: { code, message: details ?? message, data },
      }),
    ),
  );
  await page.addInitScript((standard) => {
    const { askWallet } = window as unknown as {
      askWallet: (it: unknown) => Promise<{ result?: unknown; error?: unknown }>;
    };
    const provider = {
      request: (it: unknown) =>
        askWallet(it).then(({ result, error }) => (error ? Promise.reject(error) : result)),
      on: (name: string, listener: (value: unknown) => void) =>
        addEventListener(name, (event) => listener((event as CustomEvent).detail)),
    };
    const detail = { info: { name: 'Test Wallet' }, provider };
    if (standard === 'eip1193') Object.assign(window, { ethereum: provider });
    else
      addEventListener('eip6963:requestProvider', () =>
        dispatchEvent(new CustomEvent('eip6963:announceProvider', { detail })),
      );
  }, standard);
}

/** Checks that the page fits a phone. With SCREENSHOTS set to a folder, it saves each size and theme. */
export async function checkFit(page: Page, name: string) {
  for (const [device, size] of Object.entries({ phone: PHONE, desktop: DESKTOP })) {
    await page.setViewportSize(size);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
      size.width,
    );
    const folder = process.env.SCREENSHOTS;
    if (!folder) continue;
    const fullPage = !(await page.isVisible('dialog'));
    for (const colorScheme of ['dark', 'light'] as const) {
      await page.emulateMedia({ colorScheme });
      await page.screenshot({
        path: join(folder, `${name}-${device}-${colorScheme}.png`),
        fullPage,
      });
    }
  }
}
