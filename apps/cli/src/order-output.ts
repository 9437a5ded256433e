import { Option } from 'commander';
import type { OrderView, ReleaseView } from '@netround/client';
import { table } from './output';

export interface FixFlags {
  readonly senderCompId?: string;
  readonly targetCompId?: string;
}

export const fixOptions = (): Option[] => [
  new Option('--sender-comp-id <id>', 'for FIX: tag 49 (default: NETROUND)'),
  new Option('--target-comp-id <id>', 'for FIX: tag 56 (default: OMS)'),
];

export const formatOption = (formats: string[]): Option =>
  new Option('--format <format>', 'write a file to standard output').choices(formats).conflicts('json');

export const shares = (quantity: number): string => quantity.toLocaleString('en-US');

export const money = (amount: number, maximumFractionDigits = 2): string =>
  amount.toLocaleString('en-US', { minimumFractionDigits: 2, maximumFractionDigits });

export const price = (amount: number): string => money(amount, amount < 1 ? 6 : 4);

export const orderTable = (orders: readonly OrderView[]): string =>
  table(
    ['Order', 'Symbol', 'Side', 'Shares', 'Reference', 'Filled', 'Average'],
    orders.map(({ id, symbol, side, quantity, referencePrice, filled, averagePrice }) => [
      ...[id, symbol, side, shares(quantity), price(referencePrice)],
      ...[shares(filled), averagePrice === null ? '' : price(averagePrice)],
    ]),
  );

export function describeRelease(release: ReleaseView): string {
  const { rebalanceId, tradeDate, releasedAt, orders, leftOut, roundedToLimits, breaches, overrideReason } = release;
  const broken = breaches.map(({ limit, symbol, sector }) => [limit, symbol ?? sector].filter(Boolean).join(' in '));
  return [
    orders.length > 0 ? orderTable(orders) : 'Nothing goes to market.',
    `Rebalance ${rebalanceId} for ${tradeDate}, released at ${releasedAt}.`,
    leftOut.length > 0 && `Left out: ${leftOut.map(({ symbol, reason }) => `${symbol} (${reason})`).join(', ')}.`,
    roundedToLimits.length > 0 && `Rounded toward the firm's limits: ${roundedToLimits.join(', ')}.`,
    broken.length > 0 && `Past the firm's limits, as an admin accepted: ${broken.join(', ')}.`,
    overrideReason !== null && `The admin's reason: ${overrideReason}`,
  ]
    .filter(Boolean)
    .join('\n');
}
