import { describe, expect, it } from 'vitest';
import { resolveConfig } from '../config/load';
import { sum } from '../numbers';
import { setupOf } from '../setup';
import { noiseAlphas, smallHistory } from '../testing/fixtures';
import { split } from './parts';
import { search } from './search';
import { runTune } from './tune';

describe('the search', () => {
  const grid = resolveConfig().tune;
  const hill = (top) => (at) =>
    Promise.resolve(-sum(Object.entries(top[at.method] ?? {}).map(([key, best]) => Math.log(at[key] / best) ** 2)));

  it.each([
    { costWeight: 0.5, rho: 12, rounds: 1 },
    { costWeight: 0.22, rho: 24, rounds: 2 },
    { costWeight: 0.15, rho: 6, rounds: 3 },
  ])('climbs to %j', async (admm) => {
    const { best, atEdge } = await search(grid, 4, hill({ independent: { costWeight: 0.22 }, admm }));
    expect([best.independent, best.admm, atEdge]).toMatchObject([{ costWeight: 0.22, rounds: 0 }, admm, []]);
  });

  it('widens the grid past either edge', async () => {
    const top = {
      independent: { costWeight: 0.07 },
      smooth: { stiffness: 48 },
      admm: { costWeight: 1.7, rho: 96, rounds: 5 },
    };
    expect(await search(grid, 4, hill(top))).toMatchObject({ best: top, atEdge: [] });
  });

  it('says when the best value is still at the edge, and leaves a single value as it was chosen', async () => {
    const { best, atEdge } = await search(
      { ...grid, widen: 1, rounds: [2] },
      4,
      hill({ admm: { rho: 500, rounds: 5 } }),
    );
    expect([best.admm.rounds, atEdge]).toEqual([2, ['rho for admm, 48,']]);
  });

  it('starts rho in proportion to the number of lists', async () => {
    const rhosFor = async (lists) => new Set((await search(grid, lists, hill({}))).trials.map(({ rho }) => rho));
    expect([await rhosFor(4), await rhosFor(12)]).toEqual([new Set([6, 12, 24]), new Set([18, 36, 72])]);
  });
});

it('gives each held-out seed days of its own when asked, and none that chose anything', () => {
  const tune = { seeds: 2, heldOutSeeds: 3, heldOutRun: 12 };
  const { training, heldOut } = split(setupOf(resolveConfig({ tune }), smallHistory(2, 100)));
  const spans = ({ stretches }) =>
    stretches.map(({ seed, period }) => [seed, period.first, period.first + period.days]);
  expect(spans(training)).toEqual([
    [1, 15, 55],
    [2, 20, 60],
  ]);
  expect(spans(heldOut)).toEqual([
    [3, 60, 72],
    [4, 74, 86],
    [5, 88, 100],
  ]);
  expect(() => split(setupOf(resolveConfig({ tune }), smallHistory(2, 80)))).toThrow(
    /3 seeds of 12 days each do not fit/,
  );
});

describe('tuning', () => {
  const tune = { seeds: 2, costWeights: [0.15, 0.5], rhos: 10, rounds: 1, stiffnesses: 16, widen: 0 };

  it('chooses without seeing the held-out days, and names the settle rule', async () => {
    const config = resolveConfig({ data: '.', ownAlphas: { folder: '.' }, settle: 'best', tune });
    const tuneOn = async (history) =>
      (await runTune(setupOf(config, history, [noiseAlphas('a', history), noiseAlphas('b', history)]), { threads: 1 }))
        .summary;
    const [history, changed] = [smallHistory(10, 41), smallHistory(10, 41)];
    for (const close of changed.close) close.subarray(42 + 25).reverse();
    const [before, after] = [await tuneOn(history), await tuneOn(changed)];

    expect([before.training, before.heldOut]).toMatchObject([
      { days: 24, seeds: [1, 2] },
      { days: 16, seeds: [3, 4] },
    ]);
    expect(after.trials).toEqual(before.trials);
    expect(after.rows[0].return).not.toBe(before.rows[0].return);
    expect(before.rows.map(({ name, settle }) => `${name} ${settle}`)).toEqual([
      'recommended best',
      'paper last',
      'alone best',
      'deaf best',
      'otherSignal best',
    ]);
    expect(before.rows[2].recommendedAhead.value).toBeCloseTo(
      before.rows[0].returnOverVolatility - before.rows[2].returnOverVolatility,
      9,
    );
    const scoresAlone = before.trials.filter(({ rounds }) => rounds === 0);
    expect(scoresAlone.map(({ protocol }) => protocol)).toEqual(['independent@0.15', 'independent@0.5', 'smooth:16']);
    expect(before.rows[2].protocol).toBe(scoresAlone.toSorted((a, b) => b.score - a.score)[0].protocol);
    expect(before.warnings[0]).toMatch(/16 trading days, which is too short/);
  });

  it('refuses a period that cannot be split', () => {
    expect(() => runTune(setupOf(resolveConfig(), smallHistory(3, 15)))).toThrow(/too short to tune on/);
  });
});
