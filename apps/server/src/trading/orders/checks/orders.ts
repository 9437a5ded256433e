import type { Finding } from '@netround/contract';
import { netShares } from '@netround/execution';
import type { Breach } from '@netround/protocol';
import { listed } from '../../../platform/wording';
import { summed } from '../../days/findings';
import type { DraftOrders } from '../draft';
import type { ReleaseFacts } from '../release-facts';

export function describeBreach({ limit, symbol, sector, value, bound }: Breach): string {
  const subject = symbol ?? sector;
  return `${limit}${subject ? ` in ${subject}` : ''} would be ${Number(value.toPrecision(6))}, past its limit of ${bound}`;
}

/** The orders against the firm's limits and positions. */
export function* orderChecks(
  { rebalance, frozen, firm, wanted, day, earlierIds }: ReleaseFacts,
  { orders, checked, leftOut }: DraftOrders,
): Generator<Finding> {
  const described = (code: Finding['code'], lead: string, breaches: readonly Breach[]): Finding[] =>
    breaches.length > 0 ? [{ code, message: `${lead}: ${listed(breaches.map(describeBreach))}.` }] : [];
  const whose = earlierIds.length > 0 ? "The day's orders together" : 'The orders';
  yield* described('limit_breach', `${whose} would break the firm's limits`, checked.unaccepted);
  const lead =
    rebalance.status === 'needs_review' ? 'To accept the rebalance is to accept this' : 'An admin has accepted this';
  yield* described(
    'accepted_breach',
    lead,
    checked.breaches.filter((breach) => !checked.unaccepted.includes(breach)),
  );

  const unknown = orders
    .filter(({ side, symbol }) => side === 'sell_short' && !day.hasPosition[frozen.indexOf.get(symbol)!])
    .map(({ symbol }) => symbol);
  const { leverage, exposures = [] } = firm.limits;
  if (unknown.length > 0) {
    yield {
      code: 'no_positions',
      message: `No position was given for ${listed(unknown)} on ${rebalance.tradeDate}, so the sales are marked short. Upload the firm's positions.`,
    };
  } else if ((leverage !== undefined || exposures.length > 0) && !day.hasPosition.includes(true)) {
    yield {
      code: 'no_positions',
      message: `No positions were given for ${rebalance.tradeDate}, so the limits on leverage and exposure count only these orders.`,
    };
  }

  // An asset that crosses wholly is in no net, so to name it would show a symbol of some manager's list.
  const net = netShares(frozen.assets, wanted.lines);
  const dropped = [...leftOut].filter(([j]) => net[j] !== 0).map(([, { symbol, reason }]) => `${symbol} is ${reason}`);
  yield* summed('asset_left_out', 'Some trades are left out.', dropped);
}
