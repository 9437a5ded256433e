import { expect, it } from 'vitest';
import { annualReturn, intervalOf, meanInterval, returnOverVolatility } from './intervals';
import { mean, range } from './numbers';
import { randomStream } from './random';
import { verdictOn } from './verdict';

const random = randomStream(1, 'test');
const draw = (days, average, deviation) => new Float64Array(days).map(() => average + deviation * random.normal());

it('is as wide as theory says: ±2.13 / √years with 16 blocks', () => {
  const intervals = range(20).map(() => intervalOf(returnOverVolatility, [draw(1008, 0.0004, 0.01)]));
  expect(mean(intervals.map(({ low, high }) => high - low)) / 2.13).toBeCloseTo(1, 1);
});

it('finds a small steady gain by pairing the days', () => {
  const baseline = range(3).map(() => draw(1008, 0.0004, 0.01));
  const gain = draw(1008, 0.0001, 0.0002);
  const row = baseline.map((returns) => returns.map((r, t) => r + gain[t]));
  const { value, low, high } = intervalOf(returnOverVolatility, row, baseline);
  expect(value).toBeCloseTo((0.0001 / 0.01) * Math.sqrt(252), 1);
  expect([low > 0.1, high < 0.22]).toEqual([true, true]);
});

it.each([
  ['the seeds', 1, 0, 0.1],
  ['the days', 0, 1, 0.1],
  ['neither alone', 0, 0, 1],
])('holds the truth about 95 times in 100 with four seeds, when luck comes from %s', (_, ofSeed, ofDay, ofBoth) => {
  const held = range(300).map(() => {
    const shared = draw(12, 0, ofDay);
    const seeds = range(4).map(() => draw(12, ofSeed * random.normal(), ofBoth).map((r, t) => r + shared[t]));
    const { low, high } = intervalOf(annualReturn, seeds);
    return Number(low < 0 && high > 0);
  });
  expect(mean(held)).toBeGreaterThan(0.92);
  expect(mean(held)).toBeLessThan(0.995);
});

it("uses Student's t for independent figures", () => {
  // The standard error is √(2.5 / 5), and t with 4 degrees of freedom is 2.776.
  expect(meanInterval([1, 2, 3, 4, 5])).toEqual({
    value: 3,
    low: expect.closeTo(1.037, 3),
    high: expect.closeTo(4.963, 3),
  });
});

it('gives no width to two runs that stay in cash', () => {
  const cash = [new Float64Array(30).fill(0.0001), new Float64Array(30).fill(0.0001)];
  expect(intervalOf(returnOverVolatility, cash, cash)).toEqual({ value: 0, low: 0, high: 0 });
});

it.each([
  [0.02, 0.3, true, 'earned more than B. With 95% intervals, the difference is +2.00 (+1.00 to +3.00) points'],
  [0.02, -0.1, false, 'earned more than B, but only by taking more risk'],
  [0.005, 0.3, false, 'did not clearly earn more or less than B'],
  [-0.02, 0.3, false, 'earned less than B'],
])('judges a lead of %f in return and %f in the ratio', (earned, ratio, beatsAlone, words) => {
  const around = (value) => ({ value, low: value - 0.01, high: value + 0.01 });
  expect(verdictOn('A', 'B', { return: around(earned), returnOverVolatility: around(ratio) })).toEqual({
    beatsAlone,
    verdict: expect.stringContaining(words),
  });
});
