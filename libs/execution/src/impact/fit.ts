import type { ImpactFit, ImpactInterval } from '@netround/contract';
import { type ImpactSample, MAX_MOVE, MIN_DAYS, MIN_EFFECTIVE_DAYS } from './sample';

/** The fills can tell when neither end of the interval is further from the estimate than this share of it. */
const MAX_MARGIN = 0.5;
/** A coefficient outside this says more of the market data's units than of impact. */
const PLAUSIBLE = { min: 0.01, max: 20 };

const rounded = (value: number): number => Number(value.toPrecision(3));
const shown = (value: number): string => String(Number(rounded(value).toFixed(4)));
const orders = (count: number): string => (count === 1 ? '1 order' : `${count} orders`);

/** What a sample says of the coefficient in force. */
export function fitImpact(sample: ImpactSample, inForce: number): ImpactFit {
  const interval = sample.interval();
  const { days, effectiveDays } = sample;
  const facts = { interval, days, effectiveDays, orders: sample.orders, notes: notesOn(sample) };
  const doubt = interval ? whyUnsure(interval, inForce) : whyNoInterval(sample);
  if (!interval || doubt) {
    return { verdict: 'cannot_tell', message: `The fills cannot tell. ${doubt}`, adoptable: null, ...facts };
  }

  const { estimate, low, high } = interval;
  const [verdict, lead] =
    inForce > high
      ? (['model_too_high', 'The model overstates impact.'] as const)
      : inForce < low
        ? (['model_too_low', 'The model understates impact.'] as const)
        : (['holds', 'The model holds.'] as const);
  const found = `The fills give a coefficient of ${shown(estimate)}, between ${shown(low)} and ${shown(high)}`;
  return { verdict, message: `${lead} ${found}, and ${inForce} is in force.`, adoptable: rounded(estimate), ...facts };
}

function whyNoInterval({ days }: ImpactSample): string {
  return days < MIN_DAYS
    ? `A fit needs ${MIN_DAYS} trade dates with fills, and this period has ${days}.`
    : `A few of the ${days} trade dates outweigh the rest, so they are worth fewer than the ${MIN_EFFECTIVE_DAYS} equal ones that a fit needs.`;
}

function whyUnsure({ estimate, low, high }: ImpactInterval, inForce: number): string | undefined {
  if (high < 0) return 'They cost less than half the spread, which no coefficient explains.';
  const range = `between ${shown(low)} and ${shown(high)}`;
  const outside =
    inForce < low || inForce > high
      ? ` The ${inForce} in force lies ${inForce > high ? 'above' : 'below'} that range.`
      : '';
  if (low <= 0) return `Their impact is lost in the moves of the market: the coefficient is ${range}.${outside}`;
  if (high - estimate > MAX_MARGIN * estimate)
    return `They put the coefficient ${range}, which is too wide to adopt.${outside}`;
  if (estimate < PLAUSIBLE.min || estimate > PLAUSIBLE.max)
    return `A coefficient ${range} is not plausible. Check the units of the volumes, volatilities and spreads.`;
  return undefined;
}

function notesOn({ unfilled, farOff, uninformative }: ImpactSample): string[] {
  return [
    unfilled > 0 &&
      `${orders(unfilled)} got no fill. The price may have run away, so the interval reaches higher than it would.`,
    farOff > 0 &&
      `The fit leaves out ${orders(farOff)} filled over ${MAX_MOVE} daily volatilities from the reference price. Look for a split or a mistyped price.`,
    uninformative > 0 &&
      `The fit leaves out ${orders(uninformative)} in assets with no volatility, or with an impact of 0 or at its cap.`,
  ].filter((note) => note !== false);
}
