import { dollars as format } from '../../ui/format';
import { Stat } from '../../ui/layout';

/** The rounds' saving counts cost only. This is the bound on what the managers gave up for it, or gained. */
export const AlphaGivenUp = ({
  dollars,
  note = 'In the rounds, a day’s worth',
}: {
  dollars: number;
  note?: string;
}) => (
  <Stat
    label={dollars < 0 ? 'Alpha gained, at least' : 'Alpha given up, at most'}
    value={format(Math.abs(dollars))}
    note={note}
  />
);
