import { minimiseScalar } from '@netround/protocol';
import type { Charges } from '../charges';
import { type HardLimits, hardLimits, type ManagerProblem } from '../problem';
import { Arena } from './arena';
import { minimiseQuadratic } from './quadratic';
import { combineRows, copyRows, multiplyRows, strideFor } from './rows';
import { Screen } from './screen';

/** The multipliers with bounds. They follow the J factors in a row, and in a sleeve's part of the dual. */
export const RISK = 0;
export const LEVERAGE = 1;
export const SHORT = 2;
export const BUYING = 3;
export const SELLING = 4;
export const BOUNDED = 5;

/** What the multipliers add to every asset's charges. */
class Surcharges {
  slope = 0;
  curvature = 0;
  spread = 0;
  shortRate = 0;
  /** μ, which charges μ/2 · specificVariance · (w + x)² and μ · (F e) · x. */
  risk = 0;
  /** ε, which charges ε/2 · (x − centre)² to an asset with no curvature of its own. */
  proximal = 0;
}

/** A manager's assets as separate scalar problems, and the sums over their answers. */
export class AssetProblems {
  readonly size: number;
  readonly factors: number;
  readonly limits: HardLimits;
  /** Per asset, how each multiplier moves its price: its loadings, then the bounded ones. */
  readonly rows: Float64Array;
  readonly stride: number;
  readonly surcharges = new Surcharges();
  readonly screen: Screen;

  readonly trade: Float64Array;
  /** −dx/dprice: 0 on a kink or a bound. */
  readonly sensitivity: Float64Array;
  /** The assets that were free to move when their rows were last completed. */
  readonly free: Int32Array;
  freeCount = 0;
  private readonly heldWeights: Float64Array;
  private readonly heldRows: Int32Array;
  private readonly centre: Float64Array;
  /** F e. */
  private readonly factorRisk: Float64Array;
  /** Each asset's slope and curvature, with the surcharges. */
  readonly slope: Float64Array;
  readonly curvature: Float64Array;

  /** Fᵀ (w + x). */
  readonly exposure: Float64Array;
  specificVariance = 0;
  gross = 0;
  short = 0;
  /** Σx, ‖x‖₁ and ‖x‖₂². */
  bought = 0;
  traded = 0;
  squares = 0;
  /** The charges at the trade, the proximal term included. */
  charged = 0;
  /** The largest |x − centre| among the assets with a proximal term. */
  displacement = 0;

  constructor(
    readonly problem: ManagerProblem,
    public charges: Charges,
  ) {
    const { factors, loadings } = problem.risk;
    const size = (this.size = problem.holdings.length);
    const stride = (this.stride = strideFor(factors + BOUNDED));
    this.factors = factors;
    this.limits = hardLimits(problem);

    const arena = new Arena(size * (stride + 9) + 2 * stride, 3 * size);
    const vector = (): Float64Array => arena.numbers(size);
    [this.trade, this.sensitivity, this.heldWeights, this.centre] = [vector(), vector(), vector(), vector()];
    [this.factorRisk, this.slope, this.curvature] = [vector(), vector(), vector()];
    [this.rows, this.exposure] = [arena.numbers(size * stride), arena.numbers(stride)];
    const [lengths, alarms, lastFactorPrices] = [vector(), vector(), arena.numbers(stride)];
    [this.heldRows, this.free] = [arena.indices(size), arena.indices(size)];
    copyRows(loadings, factors, this.rows, stride, lengths);
    this.screen = new Screen(arena.indices(size), lengths, alarms, lastFactorPrices);
    this.charge(charges);
    this.tally();
  }

  /** Starts a solve with these charges. From one round to the next, most assets that were left out stay out. */
  charge(charges: Charges): void {
    const last = this.charges;
    this.charges = charges;
    const hasSameCosts = last.spread === charges.spread && last.shortRate === charges.shortRate;
    if (hasSameCosts && last.slope !== charges.slope) this.screen.shift(last.slope, charges.slope);
    else this.screen.wakeAll();
  }

  /** Sets each asset's slope and curvature from the surcharges, with `expected` as the factor exposures e. */
  price(expected: Float64Array): void {
    const { slope, curvature, factorRisk, centre, screen } = this;
    const { holdings, risk } = this.problem;
    const { slope: linear, curvature: quadratic, risk: mu, proximal, spread, shortRate } = this.surcharges;
    const { slope: ownSlope, curvature: ownCurvature, impact } = this.charges;
    const variance = risk.specificVariance;
    screen.travel(mu, expected, spread + linear, spread + shortRate - linear);
    const { awake, count } = screen;
    multiplyRows(this.rows, this.stride, this.factors, awake, count, expected, factorRisk);
    for (let n = 0; n < count; n++) {
      const i = awake[n];
      const pull = ownCurvature[i] + impact[i] === 0 ? proximal : 0;
      slope[i] = ownSlope[i] + linear + mu * (factorRisk[i] + variance[i] * holdings[i]) - pull * centre[i];
      curvature[i] = ownCurvature[i] + quadratic + mu * variance[i] + pull;
    }
  }

  /** Solves every asset's problem, for a manager whose charges hold every price. */
  respond(): void {
    const { slope, curvature, trade, sensitivity, centre, screen } = this;
    const { awake, count } = screen;
    const { spread: ownSpread, shortRate: ownShortRate, impact } = this.charges;
    const { spread: moreSpread, shortRate: moreShortRate } = this.surcharges;
    const { lower, upper } = this.limits;
    const { holdings } = this.problem;
    for (let n = 0; n < count; n++) {
      const i = awake[n];
      const holding = holdings[i], price = slope[i]; // prettier-ignore
      const spread = ownSpread[i] + moreSpread, shortRate = ownShortRate[i] + moreShortRate; // prettier-ignore
      if (holding === 0) {
        // What a first unit bought would lose, and a first unit sold.
        const buying = upper[i] > 0 ? spread + price : Infinity;
        const selling = lower[i] < 0 ? spread + shortRate - price : Infinity;
        if (buying >= 0 && selling >= 0) {
          trade[i] = sensitivity[i] = 0;
          if (centre[i] === 0) screen.rest(i, Math.min(buying, selling));
          continue;
        }
      }
      const kappa = impact[i];
      let x =
        kappa > 0
          ? minimiseScalar(price, curvature[i], spread, kappa, shortRate, holding)
          : minimiseQuadratic(price, curvature[i], spread, shortRate, holding);
      let give = 0;
      if (x <= lower[i]) x = lower[i];
      else if (x >= upper[i]) x = upper[i];
      else if (x !== 0 && x !== -holding) {
        give = 1 / (kappa > 0 ? curvature[i] + (0.75 * kappa) / Math.sqrt(Math.abs(x)) : curvature[i]);
      }
      sensitivity[i] = give;
      // Adding 0 turns the −0 of an empty position into 0.
      trade[i] = x + 0;
    }
  }

  /** Takes the sums, once every asset has responded. Most assets are neither held nor traded, and add nothing. */
  tally(): void {
    const { stride, trade, centre, heldRows, heldWeights } = this;
    const { awake, count } = this.screen;
    const { slope, curvature, spread, impact, shortRate } = this.charges;
    const { holdings } = this.problem;
    const variance = this.problem.risk.specificVariance;
    let specific = 0, gross = 0, net = 0, bought = 0, traded = 0, squares = 0, charged = 0, held = 0; // prettier-ignore
    let displacement = 0, displaced = 0; // prettier-ignore
    for (let n = 0; n < count; n++) {
      const i = awake[n];
      const x = trade[i];
      if (curvature[i] + impact[i] === 0) {
        const away = Math.abs(x - centre[i]);
        displaced += away * away;
        if (away > displacement) displacement = away;
      }
      const w = holdings[i] + x;
      if (w !== 0) {
        heldRows[held] = i * stride;
        heldWeights[held++] = w;
        specific += variance[i] * w * w;
        gross += Math.abs(w);
        net += w;
        charged += shortRate[i] * 0.5 * (Math.abs(w) - w);
      }
      if (x === 0) continue;
      const amount = Math.abs(x);
      bought += x;
      traded += amount;
      squares += x * x;
      charged += x * (slope[i] + 0.5 * curvature[i] * x) + amount * (spread[i] + impact[i] * Math.sqrt(amount));
    }
    combineRows(this.rows, this.factors, heldRows, heldWeights, held, this.exposure);
    this.specificVariance = specific;
    this.gross = gross;
    this.short = (gross - net) / 2;
    this.bought = bought;
    this.traded = traded;
    this.squares = squares;
    this.charged = charged + 0.5 * this.surcharges.proximal * displaced;
    this.displacement = displacement;
  }

  /** Completes the rows of the assets that are free to move. `radius` is the r of l2 turnover, and 0 for l1. */
  completeRows(radius: number): void {
    const { factors, rows, stride, trade, sensitivity, factorRisk } = this;
    const { awake, count } = this.screen;
    const { holdings } = this.problem;
    const variance = this.problem.risk.specificVariance;
    this.freeCount = 0;
    for (let n = 0; n < count; n++) {
      const i = awake[n];
      if (sensitivity[i] === 0) continue;
      this.free[this.freeCount++] = i;
      const at = i * stride + factors;
      const turnover = radius > 0 ? trade[i] / radius : Math.sign(trade[i]);
      const position = holdings[i] + trade[i];
      const isShort = position < 0 ? 1 : 0;
      rows[at + RISK] = factorRisk[i] + variance[i] * position;
      rows[at + LEVERAGE] = 1 - 2 * isShort;
      rows[at + SHORT] = -isShort;
      rows[at + BUYING] = turnover + 1;
      rows[at + SELLING] = turnover - 1;
    }
  }

  recentre(): void {
    this.centre.set(this.trade);
  }
}
