import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { answerWith, isLikelySlip, openWith } from './bound';
import { firmCost } from './firm';
import { breachesOf } from './limits/breaches';
import { assertLimitsCanHold } from './limits/feasibility';
import { runRebalance } from './run';
import { resolveSettings } from './settings';
import { argmin, firmWith, quadratic, vector } from './testing/firms';

const managers = [quadratic(6e6, [0.1, -0.03]), quadratic(4e6, [0.02, -0.05])];

describe('the rounds', () => {
  it("follow Algorithm 1 as printed, in the paper's own symbols", async () => {
    const firm = firmWith({ holdings: vector(-0.03, 0.01), costWeight: 0.4 });
    const [rho, phi, M, lambda] = [6, 1.3, 2, [0.6, 0.4]];
    const { rounds } = await runRebalance(firm, resolveSettings({ rounds: 4, rho, phi, settle: 'last' }), managers);

    for (const j of [0, 1]) {
      const D = Math.sqrt(2 * [0.01, 0.03][j]);
      const g = (z: number) => firmCost(firm, vector(0, 0).with(j, z));
      const sum = (lists: number[]) => lambda[0] * lists[0] + lambda[1] * lists[1];
      let [x, z, u] = [managers.map(({ weights }) => weights[j]), 0, 0];
      for (let k = 1; k <= 4; k++) {
        const l = u + (rho / M) * (-D * z + D * sum(x));
        x = x.map((last, i) => {
          const f = (next: number) => managers[i].f(managers[i].weights.with(j, next));
          return argmin(
            (next) => lambda[i] * (f(next) + l * D * next) + (rho / 2) * (lambda[i] * D * (next - last)) ** 2,
          );
        });
        const before = z;
        z = argmin((next) => g(next) - u * D * next + (rho / (2 * M)) * (D * next - D * sum(x)) ** 2);
        u += ((phi * rho) / M) * (D * sum(x) - D * z);

        expect(rounds[k].net[j]).toBeCloseTo(sum(x), 7);
        expect(rounds[k].residuals.primal).toBeGreaterThan(D * Math.abs(sum(x) - z) - 1e-8);
        expect(rounds[k].residuals.dual).toBeGreaterThan((rho / M) * D * Math.abs(z - before) - 1e-8);
      }
    }
  });

  it('stop at the tolerance, at the joint optimum', async () => {
    const firm = firmWith();
    const { rounds } = await runRebalance(firm, resolveSettings({ rounds: 2000, tolerance: 1e-11 }), managers);
    expect(rounds.length).toBeLessThan(2000);
    // Equal curvatures make the managers one: it wishes for the net of their wishes.
    const joint = argmin((z) => 0.025 * (z - 0.068) ** 2 + firmCost(firm, vector(z, 0)));
    expect(rounds.at(-1)!.net[0]).toBeCloseTo(joint, 7);
  });

  it("never understate the firm's objective, so the best bound is no worse than the opening", async () => {
    const weight = fc.integer({ min: -200, max: 200 }).map((n) => n / 1000);
    const manager = fc.tuple(fc.tuple(weight, weight), fc.constantFrom(0.001, 0.05, 2));
    const firms = fc.tuple(
      fc.array(manager, { minLength: 1, maxLength: 5 }),
      fc.constantFrom(0.1, 1),
      fc.constantFrom(1, 10),
    );
    await fc.assert(
      fc.asyncProperty(firms, async ([drawn, costWeight, rho]) => {
        const firm = firmWith({ costWeight });
        const all = drawn.map(([wish, curvature]) => quadratic(1e7 / drawn.length, wish, curvature));
        const { rounds, settlement } = await runRebalance(firm, resolveSettings({ rounds: 4, rho }), all);
        const truth = rounds.map(({ lists, net }) =>
          lists.reduce((total, { weights }, i) => total + all[i].f(weights) / all.length, firmCost(firm, net)),
        );
        rounds.forEach(({ bound }, k) => expect(bound).toBeGreaterThanOrEqual(truth[k] - 1e-15));
        expect(truth[settlement.round]).toBeLessThanOrEqual(truth[0] + 1e-15);
      }),
      { seed: 2, numRuns: 200 },
    );
  });
});

describe('a list that the signal does not explain', () => {
  const firm = firmWith();
  const before = openWith(quadratic(1e7, [0.002, 0]));
  const signal = { premium: vector(1e-4, 0), stiffness: vector(0.2, 0.6), anchor: before.weights };

  it('is booked as a loss, whether it trades far more or nothing', () => {
    expect(answerWith(firm, before, signal, vector(0.002, 0.05)).bound).toBeCloseTo(0.6 * 0.05 ** 2, 18);
    const wholeCost = 0.002 * (0.0002 + 1.5 * 0.01 * Math.sqrt(0.002));
    expect(answerWith(firm, before, signal, vector(0, 0)).bound).toBeCloseTo(wholeCost, 18);
    expect(answerWith(firm, before, signal, vector(0.0025, 0)).bound).toBeCloseTo(-(1e-4 + 1e-4) * 0.0005, 18);
  });

  it('is a likely slip when it is far larger, unless a discount drew it out', () => {
    expect(isLikelySlip(firm, before, signal, vector(0.2, 0))).toBe(true);
    const smallSleeve = { ...signal, premium: vector(0, 0), stiffness: vector(0.003, 0.003) };
    const liquid = firmWith({ costWeight: 0.15 });
    expect(isLikelySlip(liquid, before, smallSleeve, vector(0.2, 0))).toBe(true);
    expect(isLikelySlip(firm, before, signal, vector(0.006, 0))).toBe(false);
    expect(isLikelySlip(firm, before, { ...signal, premium: vector(-0.04, 0) }, vector(0.2, 0))).toBe(false);
  });
});

describe('limits', () => {
  it.each([2, 5, 10])(
    'are met within ten rounds when %i are planned, beside a limit that cannot bind',
    async (rounds) => {
      const firm = firmWith({ limits: { turnover: 0.03, exposures: [{ sector: 'Tobacco', max: 0 }] } });
      const stubborn = [quadratic(6e6, [0.1, -0.03], 1), quadratic(4e6, [0.02, -0.05], 1)];
      const { settlement } = await runRebalance(firm, resolveSettings({ rounds }), stubborn);
      expect(settlement).toMatchObject({ reason: 'best_bound', breaches: [] });
    },
  );

  it('are each reported with the size of the breach', () => {
    const exposures = [{ sector: 'Banks', min: 0 }];
    const firm = firmWith({
      holdings: vector(1, 0),
      limits: { participation: 0.02, turnover: 0.1, leverage: 2, exposures },
    });
    expect(breachesOf(firm, vector(0.08, -0.03))).toEqual([
      { limit: 'participation', symbol: 'B', value: 0.03, bound: 0.02, excess: expect.closeTo(0.01, 12) },
      { limit: 'turnover', value: 0.11, bound: 0.1, excess: expect.closeTo(0.01, 12) },
      { limit: 'exposure', sector: 'Banks', value: -0.03, bound: 0, excess: 0.03 },
    ]);
  });

  it.each([
    [{ exposures: [{ sector: 'Energy', min: 0.2, max: 0.1 }] }, 'min (0.2) above its max'],
    [{ exposures: [{ sector: 'Gold', min: 0.1 }] }, 'no asset in the market data has that sector'],
    [{ exposures: [{ sector: 'Energy', max: 0.1 }], participation: 0.05 }, 'can move only 0.2'],
    [{ exposures: [{ sector: 'Energy', max: 0.1 }], turnover: 0.3 }, 'need a turnover of 0.4'],
    [{ exposures: [{ sector: 'Energy', min: 0.45 }], leverage: 0.4 }, 'fall only to 0.45'],
  ])('that contradict each other are named: %j', (limits, message) => {
    expect(() => assertLimitsCanHold(firmWith({ holdings: vector(0.5, -0.1), limits }))).toThrow(message);
  });
});

it.each([
  { phi: 0 },
  { phi: 1.6181 },
  { rho: 0 },
  { rho: NaN },
  { rounds: 1.5 },
  { maxRounds: 1, rounds: 2 },
  { tolerance: 0 },
])('refuses %j by name', (settings) =>
  expect(() => resolveSettings(settings)).toThrow(`${Object.keys(settings)[0]} must be`),
);
