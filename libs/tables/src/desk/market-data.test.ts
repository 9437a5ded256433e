import { assets } from '@netround/contract';
import { describe, expect, it } from 'vitest';
import { priceJumpWarnings, readMarketData } from '..';
import { csv, refusal } from '../testing/files';

const base = { symbol: 'A', price: 50, spread: 0.0005, dailyVolatility: 0.02, dollarVolume: 1e6 };

/** One asset, with some columns changed, added or (as undefined) removed. */
function read(changes, options = {}) {
  const cells = Object.entries({ ...base, ...changes }).filter(([, cell]) => cell !== undefined);
  return readMarketData(csv(cells.map(([header]) => header).join(), cells.map(([, cell]) => cell).join()), options);
}

describe('market data', () => {
  it("gives what the API's schema gives for the same JSON", () => {
    const more = {
      dailyBorrowRate: 1e-5,
      impact: 0.8,
      sector: 'Energy',
      position: -300,
      lotSize: 100,
      halted: true,
      restricted: false,
    };
    expect(read(more)).toMatchObject({ assets: assets.parse([{ ...base, ...more }]), warnings: [] });
    expect(read({}).assets).toStrictEqual(assets.parse([base]));
  });

  it.each([
    ['spread', { spread_bps: 5 }, 0.0005],
    ['spread', { 'Spread (%)': 0.05 }, 0.0005],
    ['spread', { Spread: '5 bps' }, 0.0005],
    ['spread', { 'Spread ($)': 0.025 }, 0.0005],
    ['spread', { Bid: 49.95, Ask: 50.05 }, 0.002],
    ['price', { Bid: 49, Ask: 53 }, 51],
    ['price', { Close: '$12.50' }, 12.5],
    ['dailyVolatility', { 'Daily Vol (%)': 2 }, 0.02],
    ['dailyVolatility', { 'Annualized volatility': '25%' }, 0.25 / Math.sqrt(252)],
    ['dailyVolatility', { annual_vol: 0.25 }, 0.25 / Math.sqrt(252)],
    ['dailyBorrowRate', { 'Borrow fee (% p.a.)': 2.52 }, 0.0001],
    ['dailyBorrowRate', { annualBorrowRate: 0.0252 }, 0.0001],
    ['dollarVolume', { 'Share volume': 1000 }, 50_000],
    ['dollarVolume', { 'Volume (shares)': 1000 }, 50_000],
    ['dollarVolume', { 'ADV ($m)': 1.5 }, 1_500_000],
    ['dollarVolume', { 'Avg daily dollar volume': 7 }, 7],
  ])('reads %s from %o', (name, columns, value) => {
    expect(read({ [name]: undefined, ...columns }).assets[0][name]).toBeCloseTo(value, 12);
  });

  it.each([
    [{ spread: 5 }, /row 2 \(A, spread\): 5 is in the wrong unit/],
    [{ dailyVolatility: 25 }, /row 2 \(A, dailyVolatility\): 25 is in the wrong unit/],
    [{ dailyVolatility: undefined, Volatility: 25 }, /row 2 \(A, Volatility\): 25 is in the wrong unit/],
    [{ dailyVolatility: undefined, 'Annual volatility': 12 }, /wrong unit/],
    [{ price: 'N/A' }, /row 2 \(A, price\): the price is missing/],
    [{ price: 0 }, /row 2 \(A, price\).*above zero/],
    [{ dollarVolume: '-' }, /volume is missing/],
    [{ spread: undefined, bid: 51, ask: 50 }, /below the bid/],
    [{ halted: 'maybe' }, /neither yes nor no/],
    [{ lotSize: 1.5 }, /row 2 \(A, lotSize\)/],
  ])('refuses %o', (changes, message) => {
    expect(refusal(() => read(changes)).message).toMatch(message);
  });

  it('asks for a unit that the header does not give', () => {
    const volume = { dollarVolume: undefined, Volume: 1000 };
    expect(refusal(() => read(volume)).faults[0].option).toBe('volumeUnit');
    expect(read(volume, { volumeUnit: 'shares' }).assets[0].dollarVolume).toBe(50_000);
    const borrow = { 'Borrow rate': '0.504%' };
    expect(refusal(() => read(borrow)).faults[0].option).toBe('ratePeriod');
    expect(read(borrow, { ratePeriod: 'annual' }).assets[0]).toMatchObject({
      dailyBorrowRate: 0.00002,
      dailyVolatility: 0.02,
    });
  });

  it('says what it assumed or left out', () => {
    expect(read({ dailyVolatility: undefined, Volatility: 0.02, Borow: 1, position: '' }).warnings).toEqual([
      expect.stringMatching(/"Volatility" is read as a daily rate/),
      'these columns are not used: "Borow"',
      expect.stringMatching(/^row 2: position is missing here, so it is not known/),
    ]);
  });

  it('refuses a repeated symbol', () => {
    const row = Object.values(base).join();
    expect(refusal(() => readMarketData(csv(Object.keys(base).join(), row, row))).faults).toMatchObject([
      { row: 3, symbol: 'A', message: 'A is repeated: it is also on row 2' },
    ]);
  });

  it("warns of a price a hundred times yesterday's, or a hundredth", () => {
    expect(read({}, { previousPrices: new Map([['A', 0.51]]) }).warnings[0]).toMatch(
      /^row 2: A is priced at 50, about 98 times/,
    );
    const warnings = (before) => priceJumpWarnings([base], new Map([['A', before]]));
    expect(warnings(5000)[0]).toMatch(/1\/100 of/);
    expect(warnings(49)).toEqual([]);
  });

  it.each([
    [100, 0.02, '2-for-1'],
    [76, 0.02, '3-for-2'],
    [490, 0.02, '10-for-1'],
    [2.5, 0.02, '1-for-20'],
    [25.5, 0.05, '1-for-2'],
    [62, 0.02, undefined],
    [87, 0.01, undefined],
    [75, 0.15, undefined],
  ])('takes a move from %d to 50 at a volatility of %d for a split of %s', (before, dailyVolatility, split) => {
    expect(priceJumpWarnings([{ ...base, dailyVolatility }], new Map([['A', before]]))).toEqual(
      split ? [expect.stringContaining(`a ${split} split`)] : [],
    );
  });
});

it('signs a position by a column of Long and Short', () => {
  const rows = ['A,10,0.001,0.02,1e6,500,Short', 'B,10,0.001,0.02,1e6,500,Long', 'C,10,0.001,0.02,1e6,0,Flat'];
  const file = csv('symbol,price,spread,dailyVolatility,dollarVolume,Position,Long/Short', ...rows);
  expect(readMarketData(file).assets.map(({ position }) => position)).toEqual([-500, 500, 0]);
  const withTrade = csv('symbol,price,spread,dailyVolatility,dollarVolume,Position,Side', 'A,10,0.001,0.02,1e6,5,Sell');
  expect(readMarketData(withTrade).assets[0].position).toBe(5);
});
