import { randomLcg, randomNormal } from 'd3-random';
import type { FillReport, OrderView } from '@netround/contract';
import type { Scenario } from '@netround/portfolio';

/** How much of an alpha is left the next day. */
const PERSISTENCE = 0.8;
/** How far a fill strays from the model's price, in daily volatilities. */
const FILL_NOISE = 0.03;
/** In dollars a share, and on a sale as a share of its value. */
const [COMMISSION, SALE_FEE] = [0.002, 2e-5];

const inCents = (dollars: number): number => Number(dollars.toFixed(2));

/** Stands in for the market and the broker. The same seed gives the same days. */
export class SimulatedMarket {
  private readonly normal: () => number;

  constructor(seed: number) {
    this.normal = randomNormal.source(randomLcg(seed))();
  }

  /** The next day: prices and volumes have moved, and alphas are partly new. */
  after(day: Scenario): Scenario {
    const assets = day.assets.map((asset) => ({
      ...asset,
      price: Number((asset.price * Math.exp(asset.dailyVolatility * this.normal())).toPrecision(5)),
      dollarVolume: Math.round(asset.dollarVolume * Math.exp(0.05 * this.normal())),
    }));
    const managers = day.managers.map((manager) => {
      const news = Math.sqrt((1 - PERSISTENCE ** 2) / manager.alpha.length) * Math.hypot(...manager.alpha);
      return {
        ...manager,
        alpha: manager.alpha.map((alpha) => PERSISTENCE * alpha + news * this.normal()),
      };
    });
    return { ...day, assets, managers };
  }

  /** Fills what is left of each order at half the spread plus b · ν · √(its share of the volume), with noise. */
  fill({ assets }: Scenario, orders: readonly OrderView[]): FillReport[] {
    const bySymbol = new Map(assets.map((asset) => [asset.symbol, asset]));
    return orders.flatMap(({ id, symbol, side, quantity, filled, referencePrice }) => {
      const asset = bySymbol.get(symbol);
      if (!asset || filled === quantity) return [];
      const impact = asset.impact * Math.sqrt((quantity * referencePrice) / asset.dollarVolume);
      const cost = asset.spread / 2 + asset.dailyVolatility * (impact + FILL_NOISE * this.normal());
      const price = Number((referencePrice * Math.exp(side === 'buy' ? cost : -cost)).toPrecision(7));
      const left = quantity - filled;
      const [commission, fees] = [COMMISSION * left, side === 'buy' ? 0 : SALE_FEE * left * price].map(inCents);
      return [{ executionId: `SIMULATED-${id}`, orderId: id, quantity: left, price, commission, fees }];
    });
  }
}
