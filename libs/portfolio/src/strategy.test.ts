import { expect, it } from 'vitest';
import { parseScenario, strategyFor } from './index';
import { smallFile } from './testing/small';

const strategy = () => strategyFor(parseScenario(smallFile()), 'ann');
const list = (...amounts) => ({
  unit: 'weight',
  confirmSize: true,
  trades: ['AAA', 'BBB', 'CCC'].map((symbol, i) => ({ symbol, amount: amounts[i] && expect.closeTo(amounts[i], 8) })),
});
const adjustment = (symbol, premium) => ({ symbol, premium, stiffness: 0.1, anchor: 0 });

it('names every symbol in the opening, zeros included', async () => {
  expect(await strategy()({ round: 0, adjustments: [], untradable: [] })).toEqual(list(0.01, 0, -0.04));
});

it('matches adjustments by symbol', async () => {
  const adjustments = [adjustment('CCC', -0.0002), adjustment('AAA', 0.0007), adjustment('BBB', 0.0011)];
  expect(await strategy()({ round: 1, adjustments, untradable: [] })).toEqual(list(0.01, -0.01, -0.03));
});

it('trades neither an untradable symbol nor one without a price', async () => {
  const decide = strategy();
  expect(await decide({ round: 0, adjustments: [], untradable: ['CCC', 'ZZZ'] })).toEqual(list(0.01, 0, 0));
  const adjustments = [adjustment('CCC', -0.0002), adjustment('BBB', 0.0011)];
  expect(await decide({ round: 1, adjustments, untradable: ['BBB'] })).toEqual(list(0, 0, -0.03));
});

it('names a manager that the scenario does not have', () => {
  expect(() => strategyFor(parseScenario(smallFile()), 'cy')).toThrow('no manager cy. It has ann, bo.');
});
