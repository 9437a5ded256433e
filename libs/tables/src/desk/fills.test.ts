import { describe, expect, it } from 'vitest';
import { readFills } from '..';
import { csv, refusal } from '../testing/files';

const HEADER = 'executionId,orderId,quantity,price,kind,refersTo';

describe('fills', () => {
  it('keep ids as text and prices exact', () => {
    expect(readFills(csv('Exec ID;Order ID;Qty;Price', '0001;1E5;1.200;$187,123456789012345678')).fills).toEqual([
      { kind: 'fill', executionId: '0001', orderId: '1E5', quantity: 1200, price: '187.123456789012345678', row: 2 },
    ]);
  });

  it("may name a symbol and a side, under FIX's names", () => {
    const { fills } = readFills(
      csv('ExecID,Symbol,Side,Quantity,LastQty,Price,LastPx', 'a,NA,5,900,100,11,10.50', 'b,NA,SLD,900,-5,11,1e1'),
    );
    expect(fills).toMatchObject([
      { symbol: 'NA', side: 'sell_short', quantity: 100, price: '10.5' },
      { symbol: 'NA', side: 'sell', quantity: 5, price: '10' },
    ]);
  });

  it('may be repeated, corrected and cancelled', () => {
    const { fills } = readFills(csv(HEADER, 'a,o,5,10,,', 'a,o,5,10,fill,', 'b,o,4,11,Correction,a', 'c,,,,H,b'));
    expect(fills.map((fill) => fill.kind)).toEqual(['fill', 'fill', 'correct', 'cancel']);
    expect(fills[3]).toEqual({ kind: 'cancel', executionId: 'c', refersTo: 'b', row: 5 });
  });

  it("may say so under JSON's names", () => {
    const file = csv('executionId,orderId,quantity,price,corrects,cancels', 'b,o,4,11,a,', 'c,o,4,11,,b');
    expect(readFills(file).fills).toMatchObject([
      { kind: 'correct', refersTo: 'a', quantity: 4 },
      { kind: 'cancel', refersTo: 'b' },
    ]);
  });

  it.each([
    [',o,5,10,,', /execution id is missing/],
    ['a,,5,10,,', /order id, or a symbol and a side/],
    ['a,o,1.5,10,,', /whole number/],
    ['a,o,-5,10,,', /negative/],
    ['a,o,5,0,,', /not above zero/],
    ['a,o,5,,,', /price is missing/],
    ['a,o,5,10,cancel,', /Refers to/],
    ['a,o,5,10,,b', /correct or cancel/],
    ['a,o,5,10,rejected,', /not fill, correct or cancel/],
    ['1.23457E+15,o,5,10,,', /as text/],
  ])('refuse %s', (line, message) => {
    expect(refusal(() => readFills(csv(HEADER, line))).faults).toMatchObject([
      { row: 2, message: expect.stringMatching(message) },
    ]);
  });

  it('do not include a cancellation noted under another header', () => {
    const file = csv('Exec ID,Order ID,Qty,Price,Status', 'a,o,5,10,Filled', 'b,o,5,10,Busted');
    expect(refusal(() => readFills(file)).message).toMatch(/^row 3.*"Status" says "Busted"/);
  });

  it.each([
    ['ExecType', 'New', /acknowledges an order/],
    ['Status', 'Rejected', /says "Rejected"/],
  ])('do not include a row whose %s is %s', (header, word, message) => {
    const file = csv(`Exec ID,Order ID,Qty,Price,${header}`, `a,o,5,10,${word}`);
    expect(refusal(() => readFills(file)).message).toMatch(message);
  });
});
