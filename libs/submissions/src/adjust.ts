import type { Submission } from '@netround/contract';
import {
  answerWith,
  type Firm,
  isLikelySlip,
  type Prices,
  signalFor,
  type Standing,
  turnoverOf,
} from '@netround/protocol';
import { Refusal } from './refusal';

/** Signals are in weights. An answer in weights that is sent as shares or dollars shrinks far below this. */
const VANISHING = 1e-3;

/** A manager's standing once it answers a round's prices with `weights`, unless they look like a slip of unit. */
export function adjust(
  firm: Firm,
  prices: Prices,
  before: Standing,
  weights: Float64Array,
  { unit, confirmSize }: Pick<Submission, 'unit' | 'confirmSize'>,
): Standing {
  const signal = signalFor(firm, prices, before);
  const [gross, opened] = [turnoverOf(weights), turnoverOf(before.opening)];
  const isWeightsMislabelled = unit !== 'weight' && gross > 0 && gross < VANISHING * opened;
  if (!confirmSize && (isWeightsMislabelled || isLikelySlip(firm, before, signal, weights))) {
    const percent = (fraction: number): string => `${(100 * fraction).toPrecision(3)}%`;
    const message =
      `this list trades ${percent(gross)} of your NAV where your opening traded ${percent(opened)}, which the ` +
      'signal does not explain. Check the unit, or send it again with confirmSize';
    throw new Refusal('likely_unit_slip', [{ field: 'unit', message }]);
  }
  return answerWith(firm, before, signal, weights);
}
