import { expect, it } from 'vitest';
import { dryRun } from './dry-run';
import type { Strategy } from './join';

const HOLDINGS = { AAA: 0.5, BBB: 0.3, CCC: 0.2 };
const ALPHA = { AAA: 5e-4, BBB: -3e-4, CCC: -2e-4 };
const [CURVATURE, COST] = [0.01, 1e-4];

/** Minimises scale · (½ CURVATURE x² − alpha x + COST |x|) and the signal, with whichever slips are named. */
const manager =
  ({ scale = 1, sign = 1, pull = 1, keepsCosts = false, adds = 0 } = {}): Strategy =>
  ({ round, adjustments }) => ({
    unit: 'weight',
    trades: Object.entries(ALPHA).map(([symbol, alpha], i) => {
      const { premium = 0, stiffness = 0, anchor = 0 } = adjustments[i] ?? {};
      const gain = scale * alpha - sign * premium + pull * stiffness * anchor;
      const net = Math.sign(gain) * Math.max(0, Math.abs(gain) - (round === 0 || keepsCosts ? scale * COST : 0));
      return { symbol, amount: net / (scale * CURVATURE + pull * stiffness) + adds * HOLDINGS[symbol] };
    }),
  });
const codesOf = async (...args: Parameters<typeof dryRun>) => (await dryRun(...args)).findings.map(({ code }) => code);

it('passes a sound strategy, and finds what its trades are worth', async () => {
  const { findings, worth, summary } = await dryRun(manager(), { holdings: HOLDINGS });
  // It opens with 0.04, −0.02 and −0.01. Half of that is kept when the stiffness h gives Σ alpha x / (0.01 + h) = ½ Σ x².
  const stiffness = 2.8e-5 / (0.0021 / 2) - CURVATURE;
  expect(worth! / ((stiffness * 0.0021) / 0.07 / 2)).toBeCloseTo(1, 1);
  expect([findings, summary]).toEqual([[], expect.stringMatching(/about 2.\d basis points.\nNothing looks wrong/)]);
});

it.each([
  ['too_large', { scale: 252 }],
  ['too_large', { scale: 1e4 }],
  ['too_small', { scale: 0.01 }],
  ['wrong_sign', { sign: -1 }],
  ['ignores_signal', { sign: 0 }],
  ['ignores_signal', { sign: 0, pull: 0 }],
  ['wrong_terms', { pull: 0 }],
  ['wrong_terms', { pull: 2 }],
  ['own_costs_kept', { keepsCosts: true }],
])('finds %s in %j', async (code, slip) => {
  expect(await codesOf(manager(slip))).toEqual([code]);
});

it('finds target weights sent as trades, but lets a manager invest its cash', async () => {
  expect(await codesOf(manager({ adds: 1 }))).toContain('target_weights');
  expect(await codesOf(manager({ adds: 1 }), { holdings: HOLDINGS })).toContain('target_weights');
  const targets: Strategy = async (turn) => ({ ...(await manager({ adds: 1 })(turn)), unit: 'target_weight' });
  expect(await codesOf(targets, { holdings: HOLDINGS })).toEqual([]);
  expect(await codesOf(manager({ adds: 1 }), { holdings: {} })).not.toContain('target_weights');
});

it('says what it needs to read shares, and what it cannot test', async () => {
  const shares: Strategy = () => ({ unit: 'shares', trades: [{ symbol: 'AAA', amount: 100 }], final: true });
  await expect(dryRun(shares, { nav: 1e6 })).rejects.toThrow('needs your nav and its price');
  expect((await dryRun(shares, { nav: 1e6, prices: { AAA: 50 } })).summary).toContain('is final');
  expect(await codesOf(() => ({ unit: 'weight', trades: [] }))).toEqual(['no_trades']);
  await expect(dryRun(() => ({ unit: 'weight', trades: [{ symbol: 'AAA', amount: NaN }] }))).rejects.toThrow('AAA');
});
