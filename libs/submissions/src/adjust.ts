import type { LikelySlip, Submission } from '@netround/contract';
import {
  answerWith,
  type Firm,
  isExplained,
  isLikelySlip,
  isLimp,
  openWith,
  type Prices,
  type Signal,
  signalFor,
  type Standing,
  turnoverOf,
  within,
} from '@netround/protocol';
import { Refusal } from './refusal';
import { percent } from './size';

/** Signals are in weights. An answer in weights that is sent as shares or dollars shrinks far below this. */
const VANISHING = 1e-3;

/** A line has moved once it is this share of itself, and this share of NAV, from where it was. Less is rounding. */
const MOVE = { ofLine: 0.01, ofNav: 1e-6 };

/** A list that keeps less than this share of the one before has been given up. */
const KEPT = 0.1;

/** One that keeps less than this share did not come from an objective that is too large. */
const SHRUNK = 0.9;

/**
 * What a later list is to the one before it. An `answer` is an optimiser's, and an earlier list may trade in its place.
 * So may one for a list that was `abandoned`, though that deserves a look. An `amend` is a correction, and an
 * `unexplained` list may be either.
 */
export type ListChange = 'answer' | 'abandoned' | 'unexplained' | 'amend';

export interface Adjusted {
  readonly standing: Standing;
  readonly change: ListChange;
  readonly likelySlip?: LikelySlip;
  readonly warnings: string[];
}

export interface AdjustOptions extends Pick<Submission, 'unit' | 'confirmSize' | 'amend' | 'final' | 'maxMove'> {
  /** A file is a correction, though nobody has said so of its size. */
  readonly isFile?: boolean;
  /** An earlier list was unexplained, so the manager's bound no longer says what an optimiser could do. */
  readonly isInDoubt?: boolean;
}

const UNEXPLAINED =
  'This list changes by more than the signal explains, so it may be a correction. If an earlier round settles, nothing ' +
  'is released until you or the desk say which list stands. Send a correction with amend.';

const ABANDONED =
  'This list gives up nearly all of your last one. It was taken as an answer to the signal, so an earlier list of yours ' +
  'can still trade. If it is a correction, send it with amend.';

export const TOO_LARGE =
  'If it came from an optimiser, its objective is probably too large beside the signal. Premiums are daily fractions, ' +
  'so divide an annual objective by 252, and one in percent by 100.';

const TOO_SMALL =
  'This list follows the signal as if your own objective counted for almost nothing. It is probably too small beside ' +
  "the signal: state it as a day's return, as a fraction of your NAV.";

/** A manager's standing once it answers a round's prices with `weights`, unless they look like a slip of unit. */
export function adjust(
  firm: Firm,
  prices: Prices,
  before: Standing,
  weights: Float64Array,
  options: AdjustOptions,
): Adjusted {
  const signal = signalFor(firm, prices, before);
  const slip = options.confirmSize ? undefined : slipIn(firm, before, signal, weights, options);
  if (slip && !options.amend) {
    const advice = `${slip}, which the signal does not explain. Check the unit, or send it again with confirmSize`;
    const message = isOptimisers(options) ? `${advice}. ${TOO_LARGE.slice(0, -1)}` : advice;
    throw new Refusal('likely_unit_slip', [{ field: 'unit', message }]);
  }
  const change = changeOf(firm, before, signal, weights, options);
  if (change === 'amend') {
    const warnings = slip ? [`Check the unit: ${slip}.`] : [];
    return { standing: openWith({ nav: before.nav, assets: before.assets, weights }), change, warnings };
  }
  const answered = answerWith(firm, before, signal, weights);
  const standing = within(answered, options.maxMove);
  const likelySlip = isOptimisers(options) ? scaleOf(firm, before, signal, weights, change) : undefined;
  const warnings = [
    change === 'abandoned' && ABANDONED,
    change === 'unexplained' && UNEXPLAINED,
    likelySlip && (likelySlip === 'objective_too_large' ? TOO_LARGE : TOO_SMALL),
    standing !== answered &&
      `This list is further from your opening than your maxMove of ${percent(options.maxMove!)} of NAV, so it was pulled back to that.`,
  ];
  return { standing, change, likelySlip, warnings: warnings.filter((warning) => typeof warning === 'string') };
}

const inWeights = ({ unit }: AdjustOptions): boolean => unit === 'weight' || unit === 'target_weight';

/** Optimisers work in weights, and do not say that a list is their word. */
export const isOptimisers = ({ unit, amend, final, isFile }: AdjustOptions): boolean =>
  inWeights({ unit }) && !amend && !final && !isFile;

/** An optimiser whose objective is too large drops its own costs, barely hears the signal, and so trades far more. */
function scaleOf(
  firm: Firm,
  before: Standing,
  signal: Signal,
  weights: Float64Array,
  change: ListChange,
): LikelySlip | undefined {
  const hasShrunk = turnoverOf(weights) < SHRUNK * turnoverOf(before.weights);
  if (change === 'unexplained' && !hasShrunk && !isExplained(firm, before, signal, weights))
    return 'objective_too_large';
  return isLimp(firm, before, signal, weights) ? 'objective_too_small' : undefined;
}

function changeOf(
  firm: Firm,
  before: Standing,
  signal: Signal,
  weights: Float64Array,
  options: AdjustOptions,
): ListChange {
  if (options.amend || options.isFile) return 'amend';
  const last = before.weights;
  const hasMoved = weights.some(
    (x, i) => Math.abs(x - last[i]) > Math.max(MOVE.ofNav, MOVE.ofLine * Math.abs(last[i])),
  );
  if (!hasMoved) return 'answer';
  const kept = last.reduce((total, x, i) => total + Math.min(Math.abs(x), Math.max(0, Math.sign(x) * weights[i])), 0);
  const isGivenUp = kept < KEPT * turnoverOf(last);
  // Whoever gives up a list in shares or dollars is more likely a person.
  if (options.isInDoubt || (isGivenUp && !inWeights(options)) || !isExplained(firm, before, signal, weights)) {
    return options.final ? 'amend' : 'unexplained';
  }
  return isGivenUp && !options.final ? 'abandoned' : 'answer';
}

function slipIn(
  firm: Firm,
  before: Standing,
  signal: Signal,
  weights: Float64Array,
  { unit }: AdjustOptions,
): string | undefined {
  const [gross, opened] = [turnoverOf(weights), turnoverOf(before.opening)];
  const isWeightsMislabelled = !inWeights({ unit }) && gross > 0 && gross < VANISHING * opened;
  if (!isWeightsMislabelled && !isLikelySlip(firm, before, signal, weights)) return undefined;
  const [now, then] = [gross, opened].map((fraction) => `${(100 * fraction).toPrecision(3)}%`);
  return `this list trades ${now} of your NAV where your opening traded ${then}`;
}
