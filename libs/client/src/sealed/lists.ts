import {
  type Adjustment,
  describeFaults,
  faultsOf,
  type ManagerResult,
  PROBLEM_STATUS,
  type SealedFills,
  type SealedResult,
  type SealedTerms,
  type SealedTurn,
  type SubmissionView,
  resultWarnings,
  type Submission,
  submission as submissionSchema,
} from '@netround/contract';
import { costAlone, defineFirm, type Firm, openWith, type Prices, signalFor, type Standing } from '@netround/protocol';
import { allocatedOf, blurOf, changeOf, isInRoundNumbers, sharesOf, sidesOf } from '@netround/sealing';
import { adjust, type Market, Refusal, mayBePortfolio, parseTradeList, whyLikeTargets } from '@netround/submissions';
import type { OwnAllocation } from '../allocations';
import { NetroundError } from '../errors';
import type { KeptList } from './state';

export type Entered = Pick<SubmissionView, 'warnings'>;

const NOT_FLEXIBLE = 'The service cannot answer for a list that it cannot read, so a sealed list cannot be flexible.';

const LIKE_TARGETS =
  'This list buys nearly your whole NAV more than it sells. If these are the holdings that you want, subtract ' +
  'what you hold, and send the trades. If you mean it, send it with confirmSize.';

const ROUND_NUMBERS =
  'Your weights are whole basis points. They are blurred in the net, but whoever sees the shares bought and sol' +
  'd can often work such lines out. To hide them, move each line at random by up to half of your step.';

/** A manager's own lists in a sealed rebalance. It does for them all that the service does in an open one. */
export class SealedLists {
  private readonly firm: Firm;
  private readonly market: Market;
  private blurKey?: Uint8Array;

  /** `keptIn` says where `lists` are stored, for the message when one is missing. */
  constructor(
    private readonly terms: SealedTerms,
    private readonly lists: Record<string, KeptList>,
    private readonly keptIn: string,
  ) {
    const { assets, firmNav } = terms;
    this.firm = defineFirm({ ...terms, nav: firmNav, holdings: new Float64Array(assets.length) });
    this.market = { assets, indexOf: new Map(assets.map(({ symbol }, j) => [symbol, j])) };
  }

  /** Blurs every list that is entered from now on. */
  blurWith(key: Uint8Array): void {
    this.blurKey = key;
  }

  /** The signal, for the manager's own symbols only. */
  adjustments(turn: SealedTurn): Adjustment[] {
    const last = this.standing(turn.counted, turn.round - 1);
    if (!last) return [];
    const { premium, stiffness, anchor } = signalFor(this.firm, pricesOf(turn), last);
    return this.symbolsOf(last).map((symbol, i) => ({
      symbol,
      premium: premium[i],
      stiffness: stiffness[i],
      anchor: anchor[i],
    }));
  }

  /** The list that stands, as an answer that changes nothing. */
  last(turn: SealedTurn): Submission {
    const trades = this.adjustments(turn).map(({ symbol, anchor }) => ({ symbol, amount: anchor }));
    return { unit: 'weight', trades, confirmSize: true };
  }

  /** Checks a list and enters it for a round. A refusal is the one that the service would give. */
  enter(turn: SealedTurn, given: Submission): Entered {
    const parsed = submissionSchema.safeParse(given);
    if (!parsed.success) {
      const faults = faultsOf(parsed.error, given);
      throw new NetroundError(400, 'invalid_request', `${describeFaults(faults)}.`, faults);
    }
    const { flexible, trades } = parsed.data;
    if (flexible || trades.some(({ least, urgency }) => (least ?? urgency) !== undefined)) {
      throw new NetroundError(400, 'invalid_request', NOT_FLEXIBLE, [{ field: 'flexible', message: NOT_FLEXIBLE }]);
    }
    try {
      const last = this.standing(turn.counted, turn.round - 1);
      const { data } = parsed;
      const { list, warnings } = parseTradeList(data, this.market, this.terms.nav, last?.assets);
      const maxMove = data.maxMove ?? this.lists[turn.counted.findLast((k) => k < turn.round) ?? -1]?.maxMove;
      const options = { ...data, maxMove, isInDoubt: this.isInDoubt(turn) };
      const adjusted = last && adjust(this.firm, pricesOf(turn), last, list.weights, options);
      const { weights, bound } = adjusted?.standing ?? openWith(list);
      const change = adjusted?.change === 'amend' || adjusted?.change === 'unexplained' ? adjusted.change : undefined;
      const kept = { symbols: this.symbolsOf(list), weights: Array.from(weights), bound, change, maxMove };
      this.lists[turn.round] = { ...kept, blur: this.blurKey && blurOf(this.blurKey, this.terms.nav, kept) };
      if ((!last || data.amend) && !data.confirmSize && mayBePortfolio(list) && whyLikeTargets(list, this.market))
        warnings.push(LIKE_TARGETS);
      if (!last && data.unit === 'weight' && isInRoundNumbers(kept.weights)) warnings.push(ROUND_NUMBERS);
      return { warnings: [...warnings, ...(adjusted?.warnings ?? [])] };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      throw new NetroundError(PROBLEM_STATUS[error.code], error.code, error.message, error.faults);
    }
  }

  /** What the manager puts into a sum: the change in its blurred list or, in the last sum, its true list in whole lots. */
  input({ round, counted, settledRound }: SealedTurn): BigInt64Array {
    if (settledRound !== null) {
      return sidesOf(this.shares(counted, settledRound).map((shares, j) => shares / this.terms.assets[j].lotSize));
    }
    const before = this.standing(counted, round - 1, blurred);
    return changeOf(this.firm, before, this.standing([...counted, round], round, blurred)!);
  }

  result({ id, status, settledRound, counted, unitCosts, undecided, leftOut: blocked }: SealedResult): ManagerResult {
    const standing = { id, status, out: null, undecided, basis: 'model_estimate' } as const;
    const list = settledRound === null ? undefined : this.standing(counted, settledRound);
    if (!list)
      return {
        ...standing,
        trades: [],
        settledRound: null,
        tradedRound: null,
        expectedCost: null,
        leftOut: [],
        warnings: [],
      };

    const symbols = this.symbolsOf(list);
    const leftOut = blocked.filter(({ symbol }) => list.weights[symbols.indexOf(symbol)]);
    const kept = (weights: Float64Array): Float64Array =>
      weights.map((x, i) => (leftOut.some(({ symbol }) => symbol === symbols[i]) ? 0 : x));
    const weights = kept(list.weights);
    const expectedCost = {
      alone: costAlone(this.firm, { ...list, weights: kept(list.opening) }),
      together: weights.reduce((total, x, i) => total + x * unitCosts[list.assets[i]], 0),
    };
    const trades = symbols.map((symbol, i) => ({ symbol, weight: weights[i] }));
    return {
      ...standing,
      trades,
      settledRound,
      tradedRound: settledRound,
      expectedCost,
      leftOut,
      warnings: resultWarnings({ undecided, leftOut }),
    };
  }

  allocations({ counted, settledRound }: SealedResult, fills: SealedFills): OwnAllocation[] {
    const shares = settledRound === null ? [] : this.shares(counted, settledRound);
    return fills.assets
      .map((asset, j) => ({
        symbol: asset.symbol,
        quantity: allocatedOf(shares[j] ?? 0, asset),
        price: (shares[j] > 0 ? asset.buyPrice : asset.sellPrice) ?? asset.price,
      }))
      .filter(({ quantity }) => quantity !== 0);
  }

  /** Whether a list that was counted went unexplained, with no correction since. */
  private isInDoubt({ counted, round }: SealedTurn): boolean {
    const changes = counted.filter((k) => k < round).map((k) => this.lists[k]?.change);
    return changes.findLast(Boolean) === 'unexplained';
  }

  /** A round's list in shares and whole lots, over all the assets. */
  private shares(counted: readonly number[], round: number): number[] {
    const { assets, nav } = this.terms;
    const list = this.standing(counted, round);
    const shares = assets.map(() => 0);
    list?.assets.forEach((j, i) => (shares[j] = sharesOf(list.weights[i], nav, assets[j])));
    return shares;
  }

  /** The list that stood after a round: the last one that was counted by then. */
  private standing(counted: readonly number[], round: number, read = (list: KeptList) => list): Standing | undefined {
    const last = counted.findLast((k) => k <= round);
    if (last === undefined) return undefined;
    // A correction stands in for the opening from then on.
    const opened = counted.findLast((k) => k <= last && this.lists[k]?.change === 'amend') ?? 0;
    const [list, opening] = [last, opened].map((k) => this.lists[k] && read(this.lists[k]));
    if (!list || !opening) {
      const message = `Your list of round ${last} stands in the net, but is not in ${this.keptIn}. Nobody else has it.`;
      throw new NetroundError(0, 'state_lost', message);
    }
    return {
      nav: this.terms.nav,
      assets: Int32Array.from(list.symbols, (symbol) => this.market.indexOf.get(symbol)!),
      weights: Float64Array.from(list.weights),
      opening: Float64Array.from(opening.weights),
      bound: list.bound,
    };
  }

  private symbolsOf({ assets }: { assets: Int32Array }): string[] {
    return Array.from(assets, (j) => this.terms.assets[j].symbol);
  }
}

const blurred = ({ blur, ...list }: KeptList): KeptList =>
  blur ? { ...list, weights: list.weights.map((x, i) => x + blur.lines[i]), bound: list.bound + blur.bound } : list;

const pricesOf = ({ prices }: SealedTurn): Prices => ({
  rho: prices!.rho,
  premium: Float64Array.from(prices!.premium),
});
