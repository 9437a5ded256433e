import type { Asset, Finding } from '@netround/contract';
import { priceJumpWarnings } from '@netround/tables';
import { AssetFinder } from '../../days/asset-finder';
import { navsOf } from '../../days/days.service';
import { breakWarnings, summed, unmatchedPositions, unmatchedSectors } from '../../days/findings';
import { tradedRoundOf } from '../../rebalances/standing';
import type { DraftOrders } from '../draft';
import type { ReleaseFacts } from '../release-facts';

/** A price or a volume that has moved further than this factor since the opening was more likely corrected than updated. */
const MOVE = 1.05;

/** The frozen inputs against what is known of the day now. */
export function* inputChecks(facts: ReleaseFacts, { net }: DraftOrders): Generator<Finding> {
  const { frozen, firm, day, pricesBefore } = facts;
  yield* unmatchedPositions(day);
  yield* unmatchedSectors(frozen.assets, firm.limits);
  const traded = frozen.assets.filter((_, j) => net[j] !== 0);
  yield* summed('likely_split', '', priceJumpWarnings(traded, pricesBefore));
  const finder = new AssetFinder(frozen.assets);
  const sold = day.breaks.filter(({ symbol }) => finder.any(symbol).some((j) => net[j] < 0));
  yield* summed('position_break', 'A sale is marked from a position that may be stale.', breakWarnings(sold));
  const lead = 'The orders were sized from inputs that have since changed. If those were wrong, cancel and open again.';
  yield* summed('inputs_changed', lead, [...changedAssets(facts, traded), ...changedNavs(facts)]);
  yield* summed(
    'position_restated',
    "A position is the holding at the start of the day. If these already count the day's orders, those count twice, and sales may be marked wrongly.",
    [...restatedPositions(facts, net)],
  );
}

/** Those that have moved the way that the day's earlier orders went. */
function* restatedPositions({ day, earlier, earlierPositions }: ReleaseFacts, net: Float64Array): Generator<string> {
  for (const [j, before] of earlierPositions) {
    const { symbol, position } = day.assets[j];
    if (net[j] !== 0 && (position - before) * earlier.net[j] > 0)
      yield `${symbol} was ${before} when an earlier rebalance opened, and is now ${position}`;
  }
}

function* changedAssets(
  { rebalance, uploads, firm: { limits } }: ReleaseFacts,
  traded: readonly Asset[],
): Generator<string> {
  if (!uploads?.assets || uploads.updatedAt < rebalance.createdAt) return;
  const finder = new AssetFinder(uploads.assets);
  for (const { symbol, price, lotSize, dollarVolume, sector } of traded) {
    const j = finder.only(symbol);
    if (j === undefined) continue;
    const now = uploads.assets[j];
    if (Math.max(now.price / price, price / now.price) > MOVE)
      yield `${symbol} was priced at ${price}, and now at ${now.price}`;
    if (now.lotSize !== lotSize) yield `${symbol} had lots of ${lotSize}, and now of ${now.lotSize}`;
    if (limits.participation !== undefined && dollarVolume / now.dollarVolume > MOVE)
      yield `${symbol} was held to its limit at a volume of ${dollarVolume}, which is now ${now.dollarVolume}`;
    if (now.sector !== undefined && now.sector !== sector && limits.exposures?.length)
      yield `${symbol} counted toward ${sector ?? 'no sector'}, and is now in ${now.sector}`;
  }
}

function* changedNavs({ rebalance, participants, managers, uploads }: ReleaseFacts): Generator<string> {
  const uploaded = navsOf(uploads);
  for (const participant of participants) {
    const { managerId, name, nav, dayNav } = participant;
    const now = uploaded.get(managerId) ?? managers.get(managerId)!.nav;
    const hasChanged = dayNav !== null && now !== dayNav && now !== nav;
    if (hasChanged && tradedRoundOf(rebalance, participant) !== null)
      yield `${name} had a NAV of ${nav}, and now of ${now}`;
  }
}
