import { expect, it } from 'vitest';
import { VECTORS } from '../../../sealing/src/testing/vectors';
import { SealedLists } from './lists';

it('keeps the same lists as the Python client', () => {
  const { terms, turns, result, fills, expected } = VECTORS.book;
  const own = new SealedLists(terms, {}, 'memory');
  turns.forEach((turn, k) => {
    const { adjustments, input } = expected.turns[k];
    if (turn.list) {
      const near = adjustments.map((row) => ({ ...row, stiffness: expect.closeTo(row.stiffness, 14) }));
      expect(own.adjustments(turn)).toEqual(near);
      own.enter(turn, turn.list);
    }
    // The two add up a bound in different orders, which can move its last word.
    const gaps = Array.from(own.input(turn), (word, i) => Math.abs(Number(word) - input[i]));
    expect(gaps).toHaveLength(input.length);
    expect(Math.max(...gaps)).toBeLessThanOrEqual(turn.list ? 1 : 0);
  });
  expect(own.allocations(result, fills)).toEqual(expected.allocations);
  expect(expected.allocations.map(({ quantity }) => quantity)).toEqual([29, -866]);
});

it.each(VECTORS.answers.cases)('judges as the Python client does: $name', ({ terms, opening, answer, expected }) => {
  const lists = {};
  const own = new SealedLists({ ...VECTORS.answers.terms, ...terms }, lists, 'memory');
  const turn = { deadline: '', expected: 3, joined: false, settledRound: null, prices: VECTORS.answers.prices };
  own.enter({ ...turn, round: 0, counted: [] }, opening);
  const enter = () => own.enter({ ...turn, round: 1, counted: [0] }, answer);
  if (typeof expected === 'string') return expect(enter).toThrow(expect.objectContaining({ code: expected }));
  enter();
  expect(Math.abs(lists[1].bound - expected)).toBeLessThanOrEqual(1e-12 * Math.abs(expected));
});

it.each(VECTORS.changes.cases)('tells a correction as the Python client does: $name', ({ lists: sent, expected }) => {
  const { terms, prices, result } = VECTORS.changes;
  const lists = {};
  const own = new SealedLists(terms, lists, 'memory');
  const counted: number[] = [];
  expected.steps.forEach(({ change, warnings, input }, round) => {
    const turn = { round, counted, prices, deadline: '', expected: 3, joined: false, settledRound: null };
    expect(own.enter(turn, sent[round]).warnings.map((warning) => warning.slice(0, 15))).toEqual(warnings);
    expect(lists[round].change ?? null).toBe(change);
    const gaps = Array.from(own.input(turn), (word, i) => Math.abs(Number(word) - input[i]));
    expect(Math.max(...gaps)).toBeLessThanOrEqual(2);
    counted.push(round);
  });
  const { trades, expectedCost, warnings } = own.result({ ...result, counted, settledRound: counted.length - 1 });
  expect({
    weights: trades.map(({ weight }) => weight),
    costs: [expectedCost!.alone, expectedCost!.together],
    warnings,
  }).toEqual({ ...expected.result, costs: expected.result.costs.map((cost) => expect.closeTo(cost, 15)) });
});

const KEY = Uint8Array.from({ length: 32 }, (_, i) => i);

it("blurs as the Python client does, after an older client's opening, and leaves the lots alone", () => {
  const { terms, turns, expected } = VECTORS.book;
  const own = new SealedLists(terms, {}, 'memory');
  turns.forEach((turn, k) => {
    if (turn.list) own.enter(turn, turn.list);
    own.blurWith(KEY);
    const gap = (words: number[]) => Math.max(...Array.from(own.input(turn), (x, i) => Math.abs(Number(x) - words[i])));
    expect(gap(VECTORS.blurred[k])).toBeLessThanOrEqual(2);
    expect(gap(expected.turns[k].input) > 2).toBe(k > 0 && turn.list !== null);
  });
});

it('adds nothing to a sum for a list that is sent again, whatever its blur', () => {
  const own = new SealedLists(VECTORS.book.terms, {}, 'memory');
  const [opening, next] = VECTORS.book.turns;
  own.blurWith(KEY);
  for (const turn of [opening, next]) own.enter(turn, opening.list);
  expect(own.input(next).filter(Boolean)).toHaveLength(0);
});

it('warns that an opening in whole basis points can be worked out from the shares', () => {
  const warnings = (...amounts: number[]) => {
    const trades = amounts.map((amount, j) => ({ symbol: `S${j}`, amount }));
    return new SealedLists(VECTORS.answers.terms, {}, '').enter(VECTORS.book.turns[0], { unit: 'weight', trades })
      .warnings;
  };
  expect(warnings(0.0012, -0.005, 0, 0.0301)).toEqual([expect.stringContaining('whole basis points')]);
  expect(warnings(0.0012, -0.005, 0, 0.030137)).toEqual([]);
});

it('refuses a flexible list and target weights, which need a service that can read them', () => {
  const [opening] = VECTORS.book.turns;
  const enter = (more: object) => () =>
    new SealedLists(VECTORS.book.terms, {}, '').enter(opening, { ...opening.list, ...more });
  expect(enter({ flexible: { least: 0.5 } })).toThrow('a sealed list cannot be flexible');
  expect(enter({ trades: [{ symbol: 'AAA', amount: 1, least: 0 }] })).toThrow('a sealed list cannot be flexible');
  expect(enter({ unit: 'target_weight' })).toThrow('Send trades');
});
