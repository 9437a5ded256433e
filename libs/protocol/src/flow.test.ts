import { expect, it } from 'vitest';
import { firmCost } from './firm';
import { type LocalManager, runRebalance } from './run';
import { resolveSettings } from './settings';
import type { Signal } from './signal';
import { firmWith, quadratic, vector } from './testing/firms';

const forced = { nav: 2e6, assets: Int32Array.of(0, 1), weights: vector(0.05, 0) };

async function heardBeside(other: LocalManager, firm = firmWith(), settle: 'best' | 'last' = 'last') {
  const [heard, own]: [Signal[], ReturnType<typeof quadratic>] = [[], quadratic(5e6, [0.1, -0.03])];
  const listener = { ...own, answer: (signal: Signal) => (heard.push(signal), own.answer!(signal)) };
  const run = await runRebalance(firm, resolveSettings({ signal: 'flow', settle }), [listener, other, forced]);
  return { heard, own, ...run };
}

it("is one round that prices the final lists, and holds nothing of an optimiser's", async () => {
  const { heard } = await heardBeside(quadratic(3e6, [0.02, -0.05]));
  // D² is 0.02 and 0.06, the listener's λ is 0.5, and the final list is 0.01 of the firm's NAV.
  const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 15));
  expect(heard.map((signal) => Object.values(signal).map((column) => [...column]))).toEqual([
    [near(5 * 0.02 * 0.01, 0), near(16 * 0.5 * 0.02, 16 * 0.5 * 0.06), [0, 0]],
  ]);
  expect((await heardBeside(quadratic(3e6, [-0.2, 0.3]))).heard).toEqual(heard);
});

it("never understates the firm's objective, though its anchor is not the last list", async () => {
  const [firm, other] = [firmWith(), quadratic(3e6, [0.02, -0.05])];
  const { rounds, own } = await heardBeside(other, firm, 'best');
  const { lists, net, bound } = rounds[1];
  const truth = 0.5 * own.f(lists[0].weights) + 0.3 * other.f(lists[1].weights);
  expect(bound - firmCost(firm, net)).toBeGreaterThan(truth);
  // For a quadratic f that starts at its least, the bound is exactly twice the truth.
  expect(bound - firmCost(firm, net)).toBeCloseTo(2 * truth, 15);
});

it('asks less of each manager when more than four answer', async () => {
  let premium = 0;
  const own = quadratic(1e6, [0.1, -0.03]);
  const listener = { ...own, answer: (signal: Signal) => (([premium] = signal.premium), own.weights) };
  await runRebalance(firmWith(), resolveSettings({ signal: 'flow' }), [...Array(8).fill(listener), forced]);
  expect(premium).toBeCloseTo(2.5 * 0.02 * 0.01, 15);
});

it('is followed by ordinary rounds while a limit is broken', async () => {
  const firm = firmWith({ limits: { turnover: 0.012 } });
  const { heard, rounds, settlement } = await heardBeside(quadratic(3e6, [0.02, -0.05]), firm);
  expect(rounds[1].breaches).toHaveLength(1);
  expect(heard[1].anchor).toEqual(rounds[1].lists[0].weights);
  expect(settlement.breaches).toEqual([]);
});
