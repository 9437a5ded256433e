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

/** A manager's standing once it answers a round's prices with `weights`, unless they look like a slip of unit. */
export function adjust(
  firm: Firm,
  prices: Prices,
  before: Standing,
  weights: Float64Array,
  { confirmSize }: Pick<Submission, 'confirmSize'>,
): Standing {
  const signal = signalFor(firm, prices, before);
  if (!confirmSize && isLikelySlip(firm, before, signal, weights)) {
    const gross = (list: Float64Array): string => `${(100 * turnoverOf(list)).toPrecision(3)}%`;
    const message =
      `this list trades ${gross(weights)} of your NAV where your opening traded ${gross(before.opening)}, which the ` +
      'signal does not explain. Check the unit, or send it again with confirmSize';
    throw new Refusal('likely_unit_slip', [{ field: 'unit', message }]);
  }
  return answerWith(firm, before, signal, weights);
}
