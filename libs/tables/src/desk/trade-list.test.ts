import { describe, expect, it } from 'vitest';
import { readTradeList } from '..';
import { amounts, csv, refusal } from '../testing/files';

const read = (...lines) => readTradeList(csv(...lines));

describe('the unit', () => {
  it.each([
    ['Qty', '2', 'shares', 2],
    ['QUANTITY', '2', 'shares', 2],
    ['# Shares', '2', 'shares', 2],
    ['Amount (shares)', '2', 'shares', 2],
    ['Notional (USD)', '2', 'notional', 2],
    ['Amount ($)', '2', 'notional', 2],
    ['Amount', '$2', 'notional', 2],
    ['Weight', '0.02', 'weight', 0.02],
    ['Weight (%)', '2', 'weight', 0.02],
    ['% of NAV', '2', 'weight', 0.02],
  ])('comes from %s', (header, cell, unit, amount) => {
    expect(read(`Ticker,${header}`, `A,${cell}`)).toEqual({
      unit,
      trades: [{ symbol: 'A', amount, row: 2 }],
      columns: [
        { column: 1, header: 'Ticker', readAs: 'symbol' },
        { column: 2, header, readAs: expect.stringMatching(`${unit}|amount`) },
      ],
      warnings: [],
    });
  });

  it('is never guessed for Amount', () => {
    const file = csv('Symbol,Amount', 'A,500');
    expect(refusal(() => readTradeList(file)).faults).toMatchObject([{ row: 1, option: 'unit' }]);
    expect(readTradeList(file, { unit: 'notional' }).unit).toBe('notional');
    expect(read('symbol,amount,unit', 'A,500,shares').unit).toBe('shares');
    expect(refusal(() => read('symbol,amount,unit', 'A,5,shares', 'B,5,lots')).faults).toMatchObject([{ row: 3 }]);
  });

  it('cannot be overruled by the option', () => {
    expect(refusal(() => readTradeList(csv('Symbol,Qty', 'A,5'), { unit: 'weight' })).message).toMatch(
      /"Qty" is in shares/,
    );
  });

  it('is shares when a notional stands beside them and agrees', () => {
    const file = csv('Symbol,Qty,Price,Notional', 'A,-100,20,2000');
    expect(readTradeList(file)).toMatchObject({ unit: 'shares', warnings: [expect.stringMatching(/"Qty" is taken/)] });
    expect(readTradeList(file, { unit: 'notional' }).trades[0].amount).toBe(2000);
    expect(refusal(() => read('Symbol,Qty,Price,Notional', 'A,100,20,9000')).message).toMatch(/do not make/);
    expect(refusal(() => read('Symbol,Qty,Notional', 'A,100,-2000')).message).toMatch(/is a buy but/);
  });

  it('is asked for when a weight stands beside shares, unless one is empty', () => {
    expect(refusal(() => read('Symbol,Shares,Weight', 'A,100,0.01')).faults[0].option).toBe('unit');
    expect(read('Symbol,Shares,Weight', 'A,,0.01').unit).toBe('weight');
  });

  it('is not taken from a holding or a target', () => {
    expect(amounts(read('Symbol,Shares,Trade Qty', 'A,900,-5'))).toEqual({ A: -5 });
    expect(refusal(() => read('Symbol,Target Weight', 'A,0.1')).message).toMatch(/header needs/);
    expect(refusal(() => read('Symbol,Shares,Qty', 'A,900,-5')).message).toMatch(/mean the same but differ/);
  });

  it('is doubted when the currency is not dollars', () => {
    expect(refusal(() => read('Symbol,Notional,Currency', 'A,5,USD', 'B,5,EUR')).message).toMatch(
      /^row 3.*the currency is "EUR"/,
    );
    expect(read('Symbol,Qty,Currency', 'A,5,EUR').warnings[0]).toMatch(/^row 2.*the currency is "EUR"/);
  });

  it('is doubted when weights look like percentages', () => {
    expect(refusal(() => read('Symbol,Weight', 'A,2.5')).message).toMatch(/Weight \(%\)/);
    expect(read('Symbol,Weight', 'A,1%', 'B,0.5').warnings[0]).toMatch(/^row 3: 0.5 has no % sign/);
  });
});

describe('the direction', () => {
  it.each([
    ['Buy', 5, 5],
    ['b', 5, 5],
    ['Cover', 5, 5],
    ['Sell', 5, -5],
    ['S', 5, -5],
    ['Sell Short', 5, -5],
    ['SS', 5, -5],
    ['SSHORT', 5, -5],
    ['SELL', -5, -5],
    ['', -5, -5],
    ['', 5, 5],
    ['Hold', 0, 0],
  ])('of "%s" %d is %d', (side, quantity, amount) => {
    expect(amounts(read('Action,Quantity,Symbol', `${side},${quantity},A`))).toEqual({ A: amount });
  });

  it('must be clear on every row', () => {
    const error = refusal(() => read('Symbol,Side,Qty', 'A,Buy,-5', 'B,,5', 'C,Swap,5', 'D,Sell,5'));
    expect(error.faults.map(({ symbol, column }) => `${symbol} ${column}`)).toEqual(['A Side', 'B Side', 'C Side']);
  });

  it('is not lost under a header that is not known', () => {
    expect(refusal(() => read('Symbol,Type,Qty', 'A,Buy,5', 'B,Sell,5')).message).toMatch(/"Type" holds sides/);
    expect(amounts(read('Symbol,Type,Qty', 'A,Buy,5', 'B,Sell,-5'))).toEqual({ A: 5, B: -5 });
    expect(amounts(read('Symbol,Rating,Qty', 'A,Sell,5', 'B,Buy,-5'))).toEqual({ A: 5, B: -5 });
  });
});

describe('symbols', () => {
  it('are text', () => {
    const symbols = ['NA', 'TRUE', '0005', '1E5', 'NAN', 'NULL', 'brk.b'];
    const list = read('Symbol,Qty', ...symbols.map((symbol) => `${symbol},1`), '="0700",1');
    expect(list.trades.map((trade) => trade.symbol)).toEqual([...symbols, '0700']);
  });

  it('are summed exactly when repeated, and the answer says so', () => {
    expect(read('Symbol,Weight', 'A,0.1', 'B,0.1', 'A,0.2', 'A,-0.3')).toMatchObject({
      trades: [{ symbol: 'A', amount: 0, row: 2 }, { symbol: 'B' }],
      warnings: ['A is on rows 2, 4, 5, which are summed to 0'],
    });
  });
});

describe('two columns of sides', () => {
  const rows = ['A,Long,Sell,10', 'B,Short,Cover,20', 'C,Long,Buy,30'];

  it.each(['Side,Action', 'Long/Short,Action', 'Direction,Buy/Sell', 'Book,Side'])(
    'are the position and the trade, under %s',
    (headers) => {
      expect(amounts(read(`Symbol,${headers},Qty`, ...rows))).toEqual({ A: -10, B: 20, C: 30 });
    },
  );

  it('are refused where they disagree in any other way', () => {
    expect(refusal(() => read('Symbol,Side,Type,Qty', ...rows)).message).toMatch(/"Type" holds sides/);
    expect(refusal(() => read('Symbol,Side,Action,Qty', 'A,Buy,Sell,1')).message).toMatch(/disagree/);
  });
});

it('takes a column called Trade for the side, if that is what it holds', () => {
  expect(amounts(read('Ticker,Shares,Trade', 'A,10,Sell', 'B,5,Buy'))).toEqual({ A: -10, B: 5 });
  expect(refusal(() => read('Ticker,Trade', 'A,Sell')).message).toMatch(/needs a Quantity/);
});

it('refuses where the amounts may be holdings', () => {
  expect(refusal(() => read('Ticker,Weight,Target Weight', 'A,1%,2%')).message).toMatch(/not holdings/);
  expect(read('Ticker,Trade Weight,Target Weight', 'A,1%,2%').warnings).toEqual([]);
});

it('warns of bare weights that add up to more than the NAV', () => {
  expect(read('Ticker,Weight', 'A,0.5', 'B,-0.75').warnings).toEqual([expect.stringMatching(/125% of NAV/)]);
  expect(read('Ticker,Weight (%)', 'A,0.5', 'B,-0.75').warnings).toEqual([]);
});
