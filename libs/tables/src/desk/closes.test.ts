import { expect, it } from 'vitest';
import { readCloses } from '..';
import { csv, refusal } from '../testing/files';

const read = (...lines: string[]) => readCloses(csv(...lines), { tradeDate: '2026-03-02' });

it('takes the close before any other price, and none from a gap', () => {
  const { closes } = read('Ticker,Price,Prev close,Adj Close,Close', 'AAA,1,2,3,$50.25', 'BBB,1,2,3,');
  expect(closes).toEqual([{ symbol: 'AAA', price: 50.25 }]);
});

it.each([
  [['Symbol,Prev close', 'AAA,50'], /needs a Close column/],
  [['Symbol,Close,Date', 'AAA,50,2026-02-27'], /2026-02-27/],
  [['Symbol,Close,Currency', 'AAA,50,EUR'], /currency is "EUR"/],
  [['Symbol,Close', 'AAA,50', 'AAA,51'], /repeated/],
  [['Symbol,Close', 'AAA,0'], /not above zero/],
])('refuses %j', (lines, message) => {
  expect(refusal(() => read(...lines)).message).toMatch(message);
});
