import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { deskOf } from '../../libs/execution/src/testing/desk';
import { market } from './cases';

const logOf = (name: string) => readFileSync(join(market, '..', 'files', name), 'latin1');
const newDesk = () =>
  deskOf([
    { id: 'A', symbol: 'AAA', side: 'buy', quantity: 1000 },
    { id: 'B', symbol: 'BBB', side: 'sell', quantity: 600 },
    { id: 'C', symbol: 'CCC', side: 'buy', quantity: 300 },
  ]);

it("refuses the message with another day's fill, and books the rest without it", () => {
  const log = logOf('07-fills-not-this-rebalance/last-friday.fix');
  expect(newDesk().send(log)).toMatchObject({ added: [], faults: [expect.stringMatching(/^row 1: TradeDate \(75\)/)] });
  expect(newDesk().send(log.split('\n').slice(1))).toMatchObject({ filled: { A: 300 }, faults: [], warnings: [] });
});

it('books what a log with a gap has, and says what its CumQty is', () => {
  expect(newDesk().send(logOf('08-fix-missing-fills/cumqty-gap.fix'))).toMatchObject({
    filled: { A: 500 },
    warnings: [expect.stringContaining('CumQty 1000')],
  });
});

it('books a TradeCaptureReport, and says so', () => {
  expect(newDesk().send(logOf('08-fix-missing-fills/trade-capture.fix'))).toMatchObject({
    filled: { A: 300 },
    warnings: [expect.stringContaining('TradeCaptureReport')],
  });
});
