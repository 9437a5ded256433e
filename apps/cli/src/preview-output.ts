import type { Check, OutReason, FirmView, ParticipantView, RebalanceView, ReleasePreview } from '@netround/client';
import { withFlags } from './failure';
import { price, shares } from './order-output';
import { dollars, table } from './output';

export const WHY_OUT: Record<OutReason, string> = {
  withdrawn: 'withdrawn',
  left_out: 'left out by the desk',
  deactivated: 'deactivated',
};

export const roundName = (round: number): string => (round === 0 ? 'the opening' : `round ${round}`);

export function describeStage({ id, tradeDate, stage, round, deadline }: RebalanceView): string {
  const state = stage === 'needs_review' ? 'needs review' : `is ${stage}`;
  const due = stage === 'open' ? ` Lists for ${roundName(round)} are due by ${deadline}.` : '';
  return `Rebalance ${id} for ${tradeDate} ${state}.${due}`;
}

export const describeHold = ({ since }: NonNullable<FirmView['hold']>): string =>
  `The firm has been held since the restore at ${since}, so nothing is released. See netround lift-hold.`;

/** Which of a manager's lists trades. */
export function describeStanding({ name, out, lastRound, final, tradedRound, undecided }: ParticipantView): string {
  if (out) return `${name}: ${WHY_OUT[out]}, so nothing trades.`;
  if (lastRound === null) return `${name}: has sent no list.`;
  const list =
    tradedRound === null
      ? `last sent a ${final ? 'final ' : ''}list in ${roundName(lastRound)}`
      : `trades its list as it stood after ${roundName(tradedRound)}`;
  return `${name}: ${list}.${undecided ? ' Undecided: a list may have been a correction. See netround decide.' : ''}`;
}

export const describeCheck = ({ level, code, message }: Check): string =>
  `${level === 'block' ? 'Blocks' : 'Warning'}: ${withFlags(message)} (${code})`;

export function describePreview({ rebalanceId, tradeDate, orders, totals, managers, checks }: ReleasePreview): string {
  const rows = orders.map(({ symbol, side, quantity, referencePrice, value, position }) => [
    ...[symbol, side, shares(quantity), price(referencePrice), dollars(value)],
    position === null ? 'not given' : shares(position),
  ]);
  return [
    rows.length > 0
      ? table(['Symbol', 'Side', 'Shares', 'Reference', 'Dollars', 'Position'], rows)
      : 'Nothing goes to market.',
    `Rebalance ${rebalanceId} for ${tradeDate}.`,
    `Buys ${dollars(totals.buy)}, sells ${dollars(totals.sell)}, and sells short ${dollars(totals.sellShort)}.`,
    '',
    ...managers.map(describeStanding),
    '',
    ...(checks.length > 0 ? checks.map(describeCheck) : ['The checks found nothing.']),
  ].join('\n');
}
