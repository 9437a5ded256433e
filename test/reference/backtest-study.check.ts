import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { resolveConfig } from '../../libs/backtest/src/config/load';
import { studyPage } from '../../libs/backtest/src/report/study-page';
import { prepare } from '../../libs/backtest/src/setup';
import { folderOf } from '../../libs/backtest/src/testing/fixtures';
import { runStudy } from '../../libs/backtest/src/study/study';

const tune = { seeds: 1, heldOutSeeds: 2, trainingRun: 10, costWeights: 0.5, rhos: 9, rounds: 1, stiffnesses: 16 };
const firm = { name: 'two managers', managers: 2, flow: 0.08 };

async function studyIn(folder, given = {}) {
  const setup = await prepare(resolveConfig({ syntheticMarket: { assets: 6, days: 50 }, tune, ...given }));
  const plan = { firms: [firm], flexings: [{ ...firm, who: 'sleeve' }] };
  return (await runStudy(setup, folder, { threads: 1 }, plan)).summary;
}

it('measures on other seeds and days than it chose on, and goes on from the runs that it kept', async () => {
  const folder = folderOf();
  const first = await studyIn(folder);
  const [{ rows, flowOverTuned }] = first.firms;
  expect([first.training.seeds, first.heldOut.seeds, first.training.to < first.heldOut.from]).toEqual([
    [1],
    [2, 3],
    true,
  ]);
  expect(flowOverTuned.return.value).toBeCloseTo(rows.flow.return - rows.tuned.return, 12);
  const [{ saving, delay, gain }] = first.flexible;
  expect(gain.value).toBeCloseTo(saving.value - delay.value, 12);
  expect(await studyPage(first)).toContain('<h3>two managers</h3>');

  const files = readdirSync(join(folder, 'runs')).map((name) => join(folder, 'runs', name));
  const paper = files.find((file) => JSON.parse(readFileSync(file, 'utf8')).key[1]?.costWeight === 0.15);
  writeFileSync(paper, readFileSync(paper, 'utf8').replace(/"cost":[^,]+/g, '"cost":7'));
  expect((await studyIn(folder)).firms[0].rows).toEqual({ ...rows, paper: { ...rows.paper, cost: 7 } });
});

it('refuses a setting that its own firms would override', async () => {
  await expect(studyIn(folderOf(), { flow: { turnover: 0.03 } })).rejects.toThrow(/remove flow.turnover/);
});
