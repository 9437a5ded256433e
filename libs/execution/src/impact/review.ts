import type { CostComparison, CostModelReport } from '@netround/contract';
import { fitImpact } from './fit';
import { type MarketTrade, modelCostOf } from './market-trade';
import { ImpactSample } from './sample';

/** Where each band of size begins, as a share of daily volume. */
const BANDS = [0, 0.0001, 0.001, 0.005, 0.01, 0.02, 0.05, 0.1];

const nothing = (): CostComparison => ({ orders: 0, ordered: 0, traded: 0, model: 0, realised: 0 });

/** Realised cost against the model. It keeps sums, so its memory grows with days and assets, and not with trades. */
export class CostReview {
  private readonly total = nothing();
  private readonly sample = new ImpactSample();
  private readonly days = new Map<string, CostComparison>();
  private readonly assets = new Map<string, CostComparison>();
  private readonly bands = BANDS.map(() => ({ sums: nothing(), sample: new ImpactSample() }));

  add(tradeDate: string, trades: readonly MarketTrade[]): void {
    for (const trade of trades) {
      const band = this.bands[BANDS.findLastIndex((from) => trade.ordered / trade.dollarVolume >= from)];
      const model = modelCostOf(trade);
      for (const sums of [this.total, band.sums, sumsIn(this.days, tradeDate), sumsIn(this.assets, trade.symbol)]) {
        sums.orders++;
        sums.ordered += trade.ordered;
        sums.traded += trade.traded;
        sums.model += model;
        sums.realised += trade.realised;
      }
      this.sample.add(tradeDate, trade);
      band.sample.add(tradeDate, trade);
    }
  }

  report(coefficient: number): Omit<CostModelReport, 'from' | 'to'> {
    return {
      coefficient,
      fit: fitImpact(this.sample, coefficient),
      total: inCents(this.total),
      byDay: [...this.days]
        .map(([tradeDate, sums]) => ({ tradeDate, ...inCents(sums) }))
        .sort((a, b) => a.tradeDate.localeCompare(b.tradeDate)),
      bySize: this.bands
        .map(({ sums, sample }, i) => ({
          sizeFrom: BANDS[i],
          sizeBelow: BANDS.at(i + 1) ?? null,
          ...inCents(sums),
          interval: sample.interval(),
        }))
        .filter(({ orders }) => orders > 0),
      byAsset: [...this.assets]
        .map(([symbol, sums]) => ({ symbol, ...inCents(sums) }))
        .sort((a, b) => b.traded - a.traded || a.symbol.localeCompare(b.symbol)),
    };
  }
}

function sumsIn(groups: Map<string, CostComparison>, key: string): CostComparison {
  if (!groups.has(key)) groups.set(key, nothing());
  return groups.get(key)!;
}

const cents = (dollars: number): number => Math.round(dollars * 100) / 100 || 0;

const inCents = ({ orders, ordered, traded, model, realised }: CostComparison): CostComparison => ({
  orders,
  ordered: cents(ordered),
  traded: cents(traded),
  model: cents(model),
  realised: cents(realised),
});
