import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { prepare, resolveConfig, runBacktest } from '@netround/backtest';
import { emptyRiskHistory, estimateRisk, riskOn } from '../../libs/backtest/src/risk';
import { cases, market as data } from './cases';

const setupWith = (given = {}) => prepare(resolveConfig({ data, ...given }));

it('runs from July 2000 on the stocks that are complete from then', async () => {
  const { market, data } = await setupWith();
  expect([market.dates[0], market.days, market.symbols.length]).toEqual(['2000-07-03', 6313, 343]);
  expect(data.counts).toMatchObject({ leftOut: 91, gaps: 0, delistings: 0 });
});

it("rebuilds a reference day's risk model and rate from the prices", async () => {
  const day = JSON.parse(readFileSync(cases.find(({ name }) => name === 'day-paper-1').path, 'utf8'));
  const { market, config } = await setupWith({ from: day.tradeDate, to: '2016-01-31' });
  const history = emptyRiskHistory(market, config);
  estimateRisk(market, config, history, 0);
  const { volatility, specificVariance } = riskOn(history, 0);

  expect(market.symbols).toEqual(day.assets.map(({ symbol }) => symbol).sort());
  expect(market.riskFreeRate[0]).toBeCloseTo(day.dailyRiskFreeRate, 10);
  day.assets.forEach(({ symbol, dailyVolatility }, row) => {
    const j = market.symbols.indexOf(symbol);
    expect(volatility[j] / dailyVolatility).toBeCloseTo(1, 3);
    expect(specificVariance[j] / day.riskModel.specificVariance[row]).toBeCloseTo(1, 2);
  });
});

it("shows the paper's pattern of costs over a year", async () => {
  const { summary } = await runBacktest(await setupWith({ from: '2005-01-03', to: '2005-12-30' }));
  const [independent, joint, two, five] = summary.protocols.map(({ cost }) => cost);
  expect([joint, five, two, independent]).toEqual([joint, five, two, independent].sort((a, b) => a - b));
  expect(two).toBeLessThan(0.7 * independent);
  expect(independent - five).toBeGreaterThan(0.7 * (independent - joint));
});

it('shows that smoothing, not hearing, is the gain without forced flow, and that hearing pays with it', async () => {
  const costsWith = async (turnover: number) => {
    const protocols = ['independent@0.15', 'smooth', 'deaf:2', 'admm:2', 'flow'];
    const given = { from: '2005-01-03', to: '2005-12-30', costWeight: 0.5, rho: 15, protocols, flow: { turnover } };
    const { summary } = await runBacktest(await setupWith(given));
    return summary.protocols.map(({ cost }) => cost);
  };
  const [independent, smooth, , , flow] = await costsWith(0);
  expect(smooth).toBeLessThan(0.5 * independent);
  expect(flow).toBeCloseTo(smooth, 4);

  const [, alone, deaf, rounds, heard] = await costsWith(0.08);
  expect(Math.max(rounds, heard)).toBeLessThan(0.75 * Math.min(alone, deaf));
});
