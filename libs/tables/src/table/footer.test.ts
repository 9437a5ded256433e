import { describe, expect, it } from 'vitest';
import { readNavs, readTradeList } from '..';
import { amounts, csv, refusal } from '../testing/files';

const ending = (lines, options = {}) => readTradeList(csv('Symbol,Qty', 'A,100', 'B,-30', ...lines), options);

describe('the lines under a table', () => {
  it.each([
    'Total,70',
    'TOTAL,70',
    'Total,130',
    'Total,',
    'Grand Total,5',
    'Total:,70',
    ',70',
    'Net,70',
    'Total trades: 2',
    'As of,2024-12-31',
    'Past performance, as ever, is no guide to the future.',
    '"Generated on March 3, 2025"',
    'Generated on March 3, 2025',
    'Source: OMS',
    'Confidential',
    '(2 rows)',
  ])('skips %s, and says so', (line) => {
    const list = ending(['', line]);
    expect(amounts(list)).toEqual({ A: 100, B: -30 });
    expect(list.warnings).toEqual([expect.stringMatching(/^row 5: skipped as/)]);
  });

  it.each([
    'C,1O0',
    'C',
    'C,',
    'C 100',
    'C;100',
    'AAPL US Equity,',
    'NOTE,',
    'TOTAL,',
    ',55',
    'C,see the note from the desk',
  ])('takes %s for a bad row', (line) =>
    expect(refusal(() => ending([line, 'For internal use only.'])).faults).toMatchObject([{ row: 4 }]),
  );

  it('keeps TOTAL as a symbol when it is not the sum, is not last, or has a side', () => {
    expect(amounts(ending(['TOTAL,5']))).toMatchObject({ TOTAL: 5 });
    expect(amounts(ending(['TOTAL,70', 'C,1']))).toMatchObject({ TOTAL: 70 });
    const sided = csv('Symbol,Side,Qty', 'A,Buy,1', 'B,Buy,2', 'TOTAL,Buy,3');
    expect(amounts(readTradeList(sided))).toMatchObject({ TOTAL: 3 });
  });

  it('knows a total that nets the sides, or that was rounded', () => {
    expect(readTradeList(csv('Symbol,Side,Qty', 'A,Buy,5', 'B,Sell,2', 'TOTAL,,3')).trades).toHaveLength(2);
    expect(readTradeList(csv('Symbol,Weight', 'A,3.33%', 'B,3.33%', 'TOTAL,6.67%')).trades).toHaveLength(2);
  });

  it('never skips a symbol that the caller knows', () => {
    const knownSymbols = new Set(['TOTAL']);
    expect(refusal(() => ending(['TOTAL,70'], { knownSymbols })).faults[0].option).toBe('totalRow');
    expect(amounts(ending(['Total,5'], { knownSymbols }))).toMatchObject({ Total: 5 });
    expect(amounts(ending(['NET,70']))).toMatchObject({ NET: 70 });
  });

  it('asks when it cannot tell', () => {
    expect(refusal(() => ending(['Total,5'])).faults).toMatchObject([{ row: 4, option: 'totalRow' }]);
    expect(refusal(() => readTradeList(csv('Symbol,Qty', 'A,5', 'TOTAL,5'))).faults[0].option).toBe('totalRow');
    expect(amounts(ending(['Total,5'], { totalRow: 'keep' }))).toMatchObject({ Total: 5 });
    expect(ending(['Total,5'], { totalRow: 'skip' }).trades).toHaveLength(2);
  });

  it('does not skip a sentence between rows', () => {
    expect(refusal(() => ending(['All of these are sales', 'C,5'])).faults).toMatchObject([{ row: 4 }]);
  });

  it("does not take a manager's name for a total or a note", () => {
    const navs = (last) => readNavs(csv('Manager,NAV', 'a,1', 'b,2', last)).navs;
    expect(navs('Total Return Fund,3')).toHaveLength(3);
    expect(navs('Fund of hedge funds,3')).toHaveLength(3);
    expect(refusal(() => navs('Global Long Short Equity,')).message).toMatch(
      /NAV of Global Long Short Equity is missing/,
    );
  });
});
