import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { runBacktest } from '../backtest';
import { resolveConfig } from '../config/load';
import { prepare } from '../setup';
import { average, folderOf } from '../testing/fixtures';
import { backtestPage } from './backtest-page';
import { prepareOutput, writeBacktest } from './write';

const hostile = '=1+1 </script><img src=x>';

async function smallBacktest() {
  const managers = [{ name: hostile }, { name: 'value' }];
  const config = resolveConfig({
    syntheticMarket: { assets: 8, days: 12 },
    protocols: ['admm:1', 'independent'],
    baseline: null,
    managers,
  });
  return runBacktest(await prepare(config), { threads: 1 });
}

async function written() {
  const [folder, backtest] = [folderOf(), await smallBacktest()];
  await writeBacktest(folder, backtest);
  const read = (name) => readFileSync(join(folder, name), 'utf8');
  return { ...backtest, read, csv: (name) => parse(read(name), { columns: true }) };
}

it('writes daily figures that add up to those of the summary and the charts', async () => {
  const { summary, read, csv } = await written();
  const costs = csv('daily.csv').map((row) => Number(row['admm:1 firm cost']));
  expect(252 * average(costs)).toBeCloseTo(summary.protocols[0].cost, 8);
  expect(Number(csv('summary.csv')[0].cost)).toBe(JSON.parse(read('summary.json')).protocols[0].cost);

  const charts = [...read('report.html').matchAll(/<script type="application\/json">(.*?)<\/script>/g)];
  expect(charts).toHaveLength(2 * 3);
  expect(JSON.parse(charts[1][1]).option.series[0].data.at(-1)[1]).toBeCloseTo(100 * 12 * average(costs), 4);
  expect(read('cost.svg')).toContain('admm:1');
});

it("keeps a manager's name as text, and loads nothing from elsewhere", async () => {
  const { read, csv } = await written();
  const page = read('report.html');
  expect(page).not.toContain('<img src=x>');
  expect(page).toContain('=1+1 &#60;/script&#62;');
  expect(page).not.toMatch(/<(script|link)[^>]+(src|href)=/);
  expect(csv('summary.csv')[1].manager).toBe(`'${hostile}`);
});

it('says who lost, that the market is synthetic, and that the run saw the future', async () => {
  const backtest = await smallBacktest();
  const [rounds, alone] = backtest.summary.protocols.map(({ managers }) => managers);
  Object.assign(rounds[0], { return: alone[0].return + 0.01 });
  Object.assign(rounds[1], { return: alone[1].return - 0.01 });
  const page = await backtestPage(backtest);
  expect(page).toContain('<p>value earned less with admm:1 than with independent.</p>');
  expect(page).toContain('The market is synthetic');
  expect(page).toContain('This run uses future data');
});

it('opens with the verdict on return, before any figure of cost', async () => {
  const backtest = await smallBacktest();
  const text = (await backtestPage(backtest)).split('<main>')[1];
  const places = ['After costs, admm:1', 'too short to tell', 'Trading cost'].map((words) => text.indexOf(words));
  expect(places).toEqual(places.filter((place) => place >= 0).toSorted((a, b) => a - b));
});

it('names an output folder that cannot be made', async () => {
  await expect(prepareOutput(join(folderOf({ file: '' }), 'file', 'out'))).rejects.toThrow(
    /cannot be written to .*out/,
  );
});
