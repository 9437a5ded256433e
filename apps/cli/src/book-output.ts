import type { BookedMoney, BookingView } from '@netround/client';
import { money, price, shares } from './order-output';
import { table } from './output';

const BASES = { fills: 'the fills', close: 'the close', reference: 'the reference price' };

export const MONEY_HEAD = ['Dollars', 'Commission', 'Fees', 'Net'];

export const moneyCells = ({ amount, commission, fees, netAmount }: BookedMoney): string[] =>
  [amount, commission, fees, netAmount].map((dollars) => money(dollars));

export function describeBooking({ crosses, totals, tradeErrors, unclaimed }: BookingView): string {
  const crossed = crosses.map((cross) => [
    ...[cross.symbol, shares(cross.quantity), price(cross.price)],
    ...[BASES[cross.basis], price(cross.referencePrice)],
  ]);
  const errors = tradeErrors.map((error) => [
    `Trade error: ${shares(error.quantity)} ${error.symbol}`,
    ...moneyCells(error),
  ]);
  return [
    crossed.length > 0 ? table(['Crossed', 'Shares', 'Price', 'Priced at', 'Reference'], crossed) : 'Nothing crossed.',
    table(
      ['Paid, or received if below zero', ...MONEY_HEAD],
      [['All that went to market', ...moneyCells(totals)], ...errors],
    ),
    ...unclaimed.map(({ symbol, atMost }) => `Up to ${shares(atMost)} ${symbol} may be claimed by no manager.`),
  ].join('\n');
}
