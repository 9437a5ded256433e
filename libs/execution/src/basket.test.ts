import { expect, it } from 'vitest';
import { basketRows } from './basket';
import { OrderIndex } from './reports';

it.each([
  ['AAPL.O', 'AAPL'],
  ['IBM.N', 'IBM'],
  ['MSFT US Equity', 'MSFT'],
  ['BRK.B', 'BRK B'],
  ['BRK/B US Equity', 'BRK B'],
  ['BRKb.N', 'BRK B'],
  ['BAC-PL', 'BAC PRL'],
  ['BACpL', 'BAC PRL'],
  ['BAC.PR.L', 'BAC PRL'],
  ['0005.HK', '0005.HK'],
])('writes %s as %s, and finds its order again by that name', (symbol, written) => {
  const order = { id: 'A', symbol, side: 'buy', quantity: 1 } as const;
  expect(basketRows([order], { orderType: 'moc' })[0][2]).toBe(written);
  expect(new OrderIndex([order]).of({ executionId: 'e', symbol: written })).toBe(order);
});
