import fc from 'fast-check';
import { expect, it } from 'vitest';
import { firmCost } from './firm';
import { flexibilityOf } from './flexible';
import { runRebalance } from './run';
import { resolveSettings } from './settings';
import { argmin, firmWith, quadratic, vector } from './testing/firms';

function flexible(nav: number, wish: number[], least: number, urgency?: number) {
  const list = { nav, assets: Int32Array.from(wish.keys()), weights: vector(...wish) };
  return { ...list, flexible: flexibilityOf(list, least, urgency) };
}

async function settled(...given: Parameters<typeof runRebalance>) {
  const { rounds, settlement } = await runRebalance(...given);
  return rounds[settlement.round].lists.map(({ weights }) => [...weights]);
}

it.each([0.15, 1])(
  'leaves a cheap line whole, and trims a costly one to the optimum, at weight %d',
  async (costWeight) => {
    const firm = firmWith({ costWeight, borrowWeight: 0 });
    const [[cheap, costly]] = await settled(firm, resolveSettings({ rounds: 30 }), [flexible(1e7, [0.01, -0.02], 0)]);
    expect(cheap).toBe(0.01);
    const objective = (x: number) => costWeight * 0.002 * Math.abs(x + 0.02) + firmCost(firm, vector(0, x));
    expect(costly).toBeCloseTo(argmin(objective, -0.02, 0), 8);
  },
);

it('leaves whole a line that trades against the net', async () => {
  const lists = await settled(firmWith(), resolveSettings(), [
    flexible(5e6, [0, 0.1], 0.5),
    flexible(5e6, [0, -0.03], 0),
  ]);
  expect(lists).toEqual([
    [0, expect.toSatisfy((x) => x < 0.1)],
    [0, -0.03],
  ]);
});

it("gives way in a cheap line too for a firm limit's sake", async () => {
  const firm = firmWith({ limits: { turnover: 0.006 } });
  const [[x]] = await settled(firm, resolveSettings(), [flexible(1e7, [0.01, 0], 0.5)]);
  expect(x).toSatisfy((size: number) => size >= 0.005 && size <= 0.006);
});

it("does not hear an optimiser's list through the flow signal", async () => {
  const settings = resolveSettings({ signal: 'flow', settle: 'last' });
  const beside = async (wish: number[]) =>
    (await settled(firmWith(), settings, [flexible(5e6, [0.02, 0.02], 0), quadratic(5e6, wish)]))[0];
  expect(await beside([0.3, -0.3])).toEqual(await beside([0, 0]));
});

it('keeps every line between its least and all of it, in every round', async () => {
  const weight = fc.integer({ min: -200, max: 200 }).map((n) => n / 1000);
  const manager = fc.tuple(fc.tuple(weight, weight), fc.constantFrom(0, 0.3, 1), fc.constantFrom(0, 0.002, 0.05));
  const firms = fc.tuple(fc.array(manager, { minLength: 1, maxLength: 4 }), fc.constantFrom(undefined, 0.05));
  await fc.assert(
    fc.asyncProperty(firms, async ([drawn, turnover]) => {
      const all = drawn.map((terms) => flexible(1e7 / drawn.length, ...terms));
      const { rounds } = await runRebalance(firmWith({ limits: { turnover } }), resolveSettings(), all);
      const isKept = rounds.flatMap(({ lists }) =>
        drawn.flatMap(([wish, least], m) =>
          wish.map((q, i) => {
            const x = lists[m].weights[i];
            return q === 0 ? x === 0 : x / q >= least - 1e-12 && x / q <= 1;
          }),
        ),
      );
      expect(isKept).not.toContain(false);
    }),
    { seed: 3, numRuns: 100 },
  );
});
