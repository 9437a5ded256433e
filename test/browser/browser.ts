import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { delimiter, join } from 'node:path';
import axe from 'axe-core';
import { type Browser, chromium, type Locator, type Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import type { NetroundClient } from '@netround/client';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const PATIENCE_MS = 45_000;

function findChromium(): string {
  const onPath = NAMES.flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)));
  const found = process.env.NETROUND_CHROMIUM || onPath.find((path) => existsSync(path));
  if (!found) throw new Error('Chromium is not on the PATH. Install it, or name it in NETROUND_CHROMIUM.');
  return found;
}

/** Chromium for the tests of one file. A page fails its test if it throws, breaks its policy or calls another host. */
export function useBrowser() {
  let browser: Browser;
  beforeAll(async () => void (browser = await chromium.launch({ executablePath: findChromium() })));
  afterAll(() => browser?.close());

  async function visit(url: string): Promise<Page> {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    page.setDefaultTimeout(PATIENCE_MS);
    const faults: string[] = [];
    page.on('pageerror', ({ message }) => faults.push(message));
    page.on('console', (line) => line.text().includes('Content Security Policy') && faults.push(line.text()));
    page.on('request', (request) => {
      const { protocol, origin } = new URL(request.url());
      if (protocol !== 'data:' && origin !== new URL(url).origin) faults.push(`It called ${origin}.`);
    });
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url);
    return page;
  }

  async function visitAs(client: NetroundClient): Promise<Page> {
    const page = await visit(await client.signInLink());
    await page.getByRole('navigation').waitFor();
    return page;
  }

  return { visit, visitAs };
}

export const press = (on: Page | Locator, name: string) => on.getByRole('button', { name, exact: true }).click();

export const sees = (on: Page | Locator, text: string | RegExp) => on.getByText(text).first().waitFor();

/** Opens a dialog by its button, fills its fields by their labels, and submits it. */
export async function complete(page: Page, button: string, fields: Record<string, string> = {}) {
  await press(page, button);
  const dialog = page.getByRole('dialog');
  await dialog.locator('[type=submit]').waitFor();
  for (const [label, value] of Object.entries(fields)) await dialog.getByLabel(new RegExp(`^${label}`)).fill(value);
  await dialog.locator('[type=submit]').click();
}

export const drop = (page: Page, name: string, text: string) =>
  page.locator('input[type=file]').setInputFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });

export const row = (on: Page | Locator, text: string) => on.locator('tr', { hasText: text });

export const table = (on: Page | Locator, name: string) => on.getByRole('table', { name, exact: true });

/** Waits until a table has these rows, each as its cells with one space between them. */
export async function expectRows(of: Locator, rows: unknown[]) {
  const read = async () =>
    (await of.locator('tbody tr').allInnerTexts()).map((text) => text.trim().replace(/\s+/g, ' '));
  await expect.poll(read, { timeout: PATIENCE_MS }).toEqual(rows);
}

export const go = (page: Page, screen: string) =>
  page.getByRole('navigation').getByRole('link', { name: screen }).click();

export const tab = (page: Page, name: string) => page.getByRole('tab', { name }).click();

/** The text of the file behind a link. */
export async function download(page: Page, name: string, within: Page | Locator = page) {
  const [file] = await Promise.all([page.waitForEvent('download'), within.getByRole('link', { name }).click()]);
  return readFile(await file.path(), 'utf8');
}

/** The figure under a label in the row of figures. */
export const figure = (on: Page | Locator, label: string | RegExp) =>
  on.locator('.stat', { hasText: label }).locator('.stat-value');

/** Of the dialog if one is open, or else of the whole page. */
async function picture(page: Page, what: string) {
  const folder = process.env.NETROUND_SCREENSHOTS;
  if (!folder) return;
  const [path, dialog] = [join(folder, `${what.replace(/\W+/g, '-')}.png`), page.getByRole('dialog')];
  await ((await dialog.count()) === 1 ? dialog.screenshot({ path }) : page.screenshot({ path, fullPage: true }));
}

/** It is accessible, and on a phone only its tables scroll sideways. */
export async function expectUsable(page: Page, what: string) {
  await expectAccessible(page, what);
  const wide = page.viewportSize()!;
  await page.setViewportSize({ width: 420, height: 900 });
  await expect
    .poll(() => page.evaluate('document.documentElement.scrollWidth'), { message: what, timeout: 10_000 })
    .toBeLessThanOrEqual(420);
  await picture(page, `${what} narrow`);
  await page.setViewportSize(wide);
}

/** Prints the page, and answers with the text that went to paper. */
export async function printed(page: Page, what: string): Promise<string> {
  await page.emulateMedia({ media: 'print' });
  // It is added last, so it runs once the page has drawn itself for print.
  await page.evaluate(
    `addEventListener('beforeprint', () => (window.printed = document.body.innerText), { once: true })`,
  );
  const folder = process.env.NETROUND_SCREENSHOTS;
  await page.pdf({ preferCSSPageSize: true, path: folder && join(folder, `${what}.pdf`) });
  await page.emulateMedia({ media: null });
  return page.evaluate<string>('window.printed');
}

export async function expectAccessible(page: Page, what: string) {
  await page.locator('[aria-busy=true]').first().waitFor({ state: 'detached' });
  await picture(page, what);
  if (!(await page.evaluate('"axe" in window'))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate<axe.AxeResults>('axe.run({ resultTypes: ["violations"] })');
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect
    .soft(
      serious.map(({ id, nodes: [{ html, failureSummary }] }) => `${id}: ${html} ${failureSummary}`),
      what,
    )
    .toEqual([]);
}
