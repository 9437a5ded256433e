import type { Config } from './config/schema';
import type { Interval } from './intervals';

export interface Comparison {
  /** The share of days on which the firm's limits were broken, with the rounds and by the managers alone. */
  readonly breached: readonly [together: number, alone: number];
  /** The lead in return over the same rounds when no manager hears the others, if that was run. */
  readonly overDeaf?: Interval;
}

/** Why a verdict on return may not be a verdict on cooperation. */
export function caveatsOn({ flow }: Pick<Config, 'flow'>, { breached, overDeaf }: Comparison): string[] {
  const [together, alone] = breached.map((share) => `${Number((100 * share).toPrecision(2))}%`);
  const caveats = [
    overDeaf &&
      overDeaf.low <= 0 &&
      'The rounds did not clearly earn more than the same rounds with deaf managers, so any lead may not come from hearing the others.',
    breached.some((share) => share > 0) &&
      `The firm's limits were broken on ${together} of days with the rounds, and on ${alone} by the managers alone. The verdict does not weigh that.`,
    flow.flexible &&
      'Only with the rounds may the forced sleeve trade late, so the lead includes what delay saves. Run without flow.flexible for cooperation alone.',
  ];
  return caveats.filter((caveat) => typeof caveat === 'string');
}
