import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readTradeList } from '..';
import { csv, refusal } from '../testing/files';

const read = (header, cells, delimiter = ',', options = {}) =>
  readTradeList(csv(`Symbol${delimiter}${header}`, ...cells.map((cell, i) => `S${i}${delimiter}"${cell}"`)), options);
const values = (...args) => read(...args).trades.map((trade) => trade.amount);

describe('a number', () => {
  it.each([
    ['Qty', '1,250', 1250],
    ['Qty', '1.250,5', 1250.5],
    ['Qty', '0,125', 0.125],
    ['Qty', '(300)', -300],
    ['Qty', '−300', -300],
    ['Qty', '300-', -300],
    ['Qty', '+1 250', 1250],
    ['Qty', '1’250.5', 1250.5],
    ['Qty', '12,34,567', 1234567],
    ['Qty', '1.2E+03', 1200],
    ['Qty', '-0', 0],
    ['Qty', '－１２', -12],
    ['Notional', '$12.50', 12.5],
    ['Notional', '-$1,000', -1000],
    ['Notional', '$ (1,000.25)', -1000.25],
    ['Notional ($m)', '1.1', 1_100_000],
    ['Weight', '1.5%', 0.015],
    ['Weight', '(.7%)', -0.007],
    ['Weight', '5 bps', 0.0005],
    ['Weight (%)', '1.5%', 0.015],
    ['weight_bps', '7', 0.0007],
  ])('under %s reads %s', (header, cell, value) => {
    expect(values(header, [cell])).toEqual([value]);
  });

  it.each(['1.2.3', '12 34', '--5', '(5', '(-5)', '0x10', 'Infinity', '1e999', '5 B', '€5', '5%', '$5', '12/31'])(
    'is not %s shares',
    (cell) => expect(refusal(() => read('Qty', [cell])).faults).toMatchObject([{ row: 2, column: 'Qty' }]),
  );

  it.each(['null', 'N/A', '.', '-', '', '#N/A'])('is missing, not zero, when it is "%s"', (cell) => {
    expect(refusal(() => read('Qty', [cell])).message).toMatch(/row 2 \(S0, Qty\): the amount is missing/);
  });

  it.each(['1,250', '1.250'])('is ambiguous as %s alone among semicolons', (cell) => {
    expect(refusal(() => read('Qty', [cell, '7'], ';')).message).toMatch(/row 2.*ambiguous.*decimalMark/);
  });

  it('is settled by the option, by another row or by another column', () => {
    expect(values('Qty', ['1,250'], ';', { decimalMark: '.' })).toEqual([1250]);
    expect(values('Qty', ['1,250', '3,5'], ';')).toEqual([1.25, 3.5]);
    expect(values('Qty', ['1,250', '3.5'], ';')).toEqual([1250, 3.5]);
    expect(readTradeList(csv('Symbol;Qty;Beta', 'A;1.250;0,9')).trades[0].amount).toBe(1250);
  });

  it('is read with a point among tabs, with a warning', () => {
    expect(read('Qty', ['1,250'], '\t')).toMatchObject({
      trades: [{ amount: 1250 }],
      warnings: [expect.stringMatching(/decimalMark/)],
    });
  });

  it('is not taken for a fraction of a share on an assumption', () => {
    expect(refusal(() => read('Qty', ['1.250'], '\t')).faults).toMatchObject([{ row: 2, option: 'decimalMark' }]);
  });

  it('must have the decimal mark of the rest', () => {
    expect(refusal(() => read('Qty', ['1.5', '1,25', '2.5'])).faults).toMatchObject([{ row: 3 }]);
  });

  it('is read back from the way any of these locales writes it', () => {
    const locale = fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH', 'sv-SE', 'en-IN');
    const property = fc.property(fc.integer({ min: -1e12, max: 1e12 }), locale, (cents, name) => {
      const text = (cents / 100).toLocaleString(name, { minimumFractionDigits: 2 });
      expect(values('Notional', [text], ';')).toEqual([cents / 100]);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
