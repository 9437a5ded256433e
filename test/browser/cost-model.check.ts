import { join } from 'node:path';
import { expect, it } from 'vitest';
import { list, newFirm } from '../../apps/server/src/testing/firm';
import { useService } from '../../apps/server/src/testing/service';
import { tradeDays } from '../../apps/server/src/testing/traded-days';
import { complete, download, expectAccessible, figure, press, row, sees, useBrowser } from './browser';

const service = useService();
const { visitAs } = useBrowser();

it('shows whether the model held, prints it, and offers a coefficient only while the fills can tell', async () => {
  const firm = await newFirm(service, { navs: [1e7] });
  await tradeDays(firm, { coefficient: 0.6, noise: 0.02, days: 15 });
  const { adoptable } = (await firm.admin.costModel.report()).fit;
  const page = await visitAs(firm.admin);
  await page.getByRole('link', { name: 'Cost model' }).click();
  await sees(page, 'The model overstates impact.');
  expect(await figure(page, 'Fitted coefficient').innerText()).toBe(String(adoptable));
  expect(await download(page, 'CSV by asset')).toBe(await firm.admin.costModel.file('asset'));
  await expectAccessible(page, 'the cost model');

  await complete(page, `Adopt ${adoptable}`);
  await sees(page, 'The model holds.');
  await sees(row(page, String(adoptable)), 'In force');

  // On paper the charts are drawn again, to fit and in the colours of a light screen.
  await page.emulateMedia({ colorScheme: 'dark' });
  const look = `[document.querySelector('.swatch').style.background, document.querySelector('canvas').style.width]`;
  await expect.poll(() => page.evaluate(`${look}[0]`)).toBe('rgb(85, 96, 116)');
  const onScreen = await page.evaluate(look);
  const isDrawnAcross = `document.querySelector('canvas').getContext('2d').getImageData(850, 0, 1, 200).data.some(Boolean)`;
  await page.evaluate(`addEventListener('beforeprint', () => (window.onPaper = [...${look}, ${isDrawnAcross}]))`);
  const folder = process.env.NETROUND_SCREENSHOTS;
  await page.pdf({ preferCSSPageSize: true, path: folder && join(folder, 'cost-model.pdf') });
  expect(await page.evaluate('window.onPaper')).toEqual(['rgb(169, 178, 193)', '940px', true]);
  await expect.poll(() => page.evaluate(look)).toEqual(onScreen);

  await complete(page, 'Undo');
  await sees(page, 'The model overstates impact.');
  await page.getByLabel('First trade date').fill('2026-03-12');
  await sees(page, 'The fills cannot tell.');
  expect(await page.getByRole('button', { name: /^Adopt \d/ }).count()).toBe(0);
  await expectAccessible(page, 'the cost model, unsure');
});

it('keeps the restricted list, with its reasons for the auditor and not for the desk', async () => {
  const firm = await newFirm(service, { restricted: ['XYZ'] });
  await firm.admin.restrictions.add({ symbol: 'BBB', reason: 'A board seat', from: '2090-01-02' });
  const page = await visitAs(firm.admin);
  await page.getByRole('link', { name: 'Restricted list' }).click();
  await sees(row(page, 'BBB'), 'Upcoming');
  await complete(page, 'Lift');
  await sees(page, 'No entry holds today or later');
  await complete(page, 'Add an entry', { Symbol: 'AAA', Reason: '<b>A merger</b>' });
  await sees(row(page, '<b>A merger</b>'), 'In force');
  await press(page, 'Edit');
  await expectAccessible(page, 'the form of a restriction');
  await page.keyboard.press('Escape');
  await complete(page, 'Edit', { Until: '2090-06-30' });
  await sees(row(page, 'AAA'), '2090-06-30');
  await expectAccessible(page, 'the restricted list');
  await expect(firm.managers[0].submit(await firm.open(), 0, list({ AAA: 0.01 }))).rejects.toThrow('restricted');

  const auditor = await visitAs(firm.auditor);
  await auditor.getByRole('link', { name: 'Restricted list' }).click();
  await auditor.getByLabel('Past entries too').check();
  await sees(row(auditor, 'A board seat'), 'Lifted');
  expect(await download(auditor, 'CSV')).toBe(await firm.auditor.restrictions.file({ show: 'all' }));
  await expectAccessible(auditor, 'past restrictions');

  const desk = await visitAs(firm.desk);
  await desk.getByRole('link', { name: 'Restricted list' }).click();
  await sees(row(desk, 'AAA'), 'In force');
  expect(await desk.content()).not.toContain('merger');
});
