import type { Asset, Finding } from '@netround/contract';
import { priceJumpWarnings } from '@netround/tables';
import { AssetFinder } from '../../days/asset-finder';
import { navsOf } from '../../days/days.service';
import { summed, unmatchedPositions, unmatchedSectors } from '../../days/findings';
import { tradedRoundOf } from '../../rebalances/standing';
import type { DraftOrders } from '../draft';
import type { ReleaseFacts } from '../release-facts';

/** A price that has moved further than this factor since the opening was more likely corrected than updated. */
const PRICE_FACTOR = 1.05;

/** The frozen inputs against what is known of the day now. */
export function* inputChecks(facts: ReleaseFacts, { net }: DraftOrders): Generator<Finding> {
  const { frozen, firm, day, pricesBefore } = facts;
  yield* unmatchedPositions(day);
  yield* unmatchedSectors(frozen.assets, firm.limits);
  const traded = frozen.assets.filter((_, j) => net[j] !== 0);
  yield* summed('likely_split', '', priceJumpWarnings(traded, pricesBefore));
  const lead = 'The orders were sized from inputs that have since changed. If those were wrong, cancel and open again.';
  yield* summed('inputs_changed', lead, [...changedAssets(facts, traded), ...changedNavs(facts)]);
}

function* changedAssets({ rebalance, uploads }: ReleaseFacts, traded: readonly Asset[]): Generator<string> {
  if (!uploads?.assets || uploads.updatedAt < rebalance.createdAt) return;
  const finder = new AssetFinder(uploads.assets);
  for (const { symbol, price, lotSize } of traded) {
    const j = finder.only(symbol);
    if (j === undefined) continue;
    const now = uploads.assets[j];
    if (Math.max(now.price / price, price / now.price) > PRICE_FACTOR)
      yield `${symbol} was priced at ${price}, and now at ${now.price}`;
    if (now.lotSize !== lotSize) yield `${symbol} had lots of ${lotSize}, and now of ${now.lotSize}`;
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
