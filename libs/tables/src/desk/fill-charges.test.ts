import { describe, expect, it } from 'vitest';
import { readFills } from '..';
import { csv, refusal } from '../testing/files';

/** Two fills, of $50,000 and $8,000, with more columns. */
const read = (header: string, first: string, second: string, mapping?: object) =>
  readFills(csv(`ExecID,OrderID,Quantity,Price,${header}`, `a,o,1000,50,${first}`, `b,p,400,20,${second}`), {
    mapping: mapping && JSON.stringify(mapping),
  });
const chargesOf = ({ fills }: ReturnType<typeof read>) =>
  fills.map((fill) => (fill.kind === 'cancel' ? '' : `${fill.commission ?? '-'} ${fill.fees ?? '-'}`)).join(', ');

describe('the charges of fills', () => {
  it.each([
    ['Commission,Fees', '5,0.12', '$2.00,', '5 0.12, 2 -'],
    ['Comm ($),SEC Fee,TAF,Exchange fees', '5,0.1,0.2,-0.05', '2,0,0.07,', '5 0.25, 2 0.07'],
    ['IBCommission,IBCommissionCurrency,Taxes', '-5,USD,-0.3', '0.2,USD,0', '5 0.3, -0.2 0'],
    ['Conid,Commission,BrokerExecutionCommission', '265598,-5,-4', '8314,-2,-1.5', '5 -, 2 -'],
    ['Comm/Fee', '-5', '-2', '5 -, 2 -'],
    ['Commission (bps)', '2', '2', '10 -, 1.6 -'],
    ['Commission', '0.01%', '1bp', '5 -, 0.8 -'],
    ['Commission', '1.00', '1.00', '1 -, 1 -'],
    ['Commission rate,Commission', '0.005,5', '0.005,2', '5 -, 2 -'],
    ['Commission,CommType', '5,3', '2,3', '5 -, 2 -'],
    ['Fees,SEC fee,TAF', '0.3,0.1,0.2', '0.07,0,0.07', '- 0.3, - 0.07'],
    ['Commission,SEC fee,Total fees', '5,0.1,5.1', '2,0,2', '5 0.1, 2 0'],
  ])('are read under %s', (header, first, second, expected) => {
    const reading = read(header, first, second);
    expect([chargesOf(reading), reading.warnings]).toEqual([expected, []]);
  });

  it.each([
    ['Commission per share', '0.005', '0.005', /commissionPerShare/],
    ['Commission', '0.005', '0.005', /may be a rate.*commissionPerShare/],
    ['Commission', '0.005', '0.01', /may be a rate/],
    ['Fees', '0.0002', '0.0002', /may be a rate/],
    ['Commission rate', '2', '3', /may not be the dollars/],
    ['Courtage', '12.5', '3', /may not be the dollars/],
    ['Cum commission', '5', '7', /may not be the dollars/],
    ['Commission,Comm type', '2,bps', '3,bps', /may be a rate: "Comm type" says "bps"/],
    ['Commission (EUR)', '5', '2', /may not be the dollars/],
    ['Commission,Commission currency', '5,USD', '2,EUR', /not in dollars.*"EUR"/],
    ['Commission', '€5', '€2', /not in dollars/],
    ['Commission', '5', 'waived', /"waived" is not a number/],
    ['Commission', '-5', '-2', /charges or rebates.*negativeCommission/],
    ['Commission', '50005', '8002', /more than 5% of the trade/],
  ])('are left out, with a warning, under %s with %s', (header, first, second, warning) => {
    const reading = read(header, first, second);
    expect(chargesOf(reading)).toBe('- -, - -');
    expect(reading.warnings[0]).toMatch(warning);
    expect(reading.columns[4].readAs).toBe('unused');
  });

  it('leave out a total that may hold the commission', () => {
    const reading = read('Commission,Total fees', '5,5.3', '2,2.1');
    expect([chargesOf(reading), reading.warnings]).toEqual(['5 -, 2 -', [expect.stringMatching(/may overlap/)]]);
  });

  it.each([
    ['commissionPerShare', '0.005', '0.005', '5 -, 2 -'],
    ['negativeCommission', '-5', '-2', '5 -, 2 -'],
    ['negativeFees', '-5', '2', '- 5, - -2'],
    [{ role: 'commission', scale: 'bps' }, '2', '3', '10 -, 2.4 -'],
    ['commission', '0.05', '0.05', '0.05 -, 0.05 -'],
    ['ignore', '5', '2', '- -, - -'],
  ])('follow the mapping %j', (role, first, second, expected) => {
    const reading = read('Commission', first, second, { Commission: role });
    expect([chargesOf(reading), reading.warnings]).toEqual([expected, []]);
  });

  it('sum mapped fees with those that their headers name', () => {
    const reading = read('Spesen,Abgabe,SEC fee', '1,2,0.5', '1,,', { Spesen: 'fees', Abgabe: 'fees' });
    expect(chargesOf(reading)).toBe('- 3.5, - 1');
    expect(reading.columns.slice(4).map(({ readAs }) => readAs)).toEqual(['fees', 'fees', 'fees']);
  });

  it.each([
    ['Courtage', '-5', /negativeCommission/],
    ['Courtage (EUR)', '5', /not in dollars/],
    ['Cost per share', '0.01', /commissionPerShare/],
  ])('are refused when the mapping takes %s of %s for a commission', (header, cell, message) => {
    expect(refusal(() => read(header, cell, cell, { [header]: 'commission' })).message).toMatch(message);
  });
});

describe('a file that only changes fills', () => {
  it('needs no order column, and for cancels no quantity or price', () => {
    expect(readFills(csv('ExecID,Corrects,Quantity,Price,Commission', 'b,a,4,11,1')).fills).toEqual([
      { kind: 'correct', executionId: 'b', refersTo: 'a', quantity: 4, price: '11', commission: '1', row: 2 },
    ]);
    const cancel = { kind: 'cancel', executionId: 'c', refersTo: 'a', row: 2 };
    expect(readFills(csv('ExecID,Cancels', 'c,a')).fills).toEqual([cancel]);
    expect(readFills(csv('ExecID,Kind,Refers to', 'c,cancel,a')).fills).toEqual([cancel]);
  });

  it.each([
    ['ExecID,Cancels,Quantity,Price', 'a,,5,10', /needs an Order id column/],
    ['ExecID,Corrects,Cancels,Price', 'b,a,,10', /needs a Quantity column/],
    ['ExecID,OrderID,Cancels,Quantity', 'a,o,,5', /needs a Price column/],
  ])('is asked for the column that a row of %s lacks', (header, row, message) => {
    expect(refusal(() => readFills(csv(header, row))).faults).toMatchObject([
      { row: 1, option: 'mapping', message: expect.stringMatching(message) },
    ]);
  });
});
