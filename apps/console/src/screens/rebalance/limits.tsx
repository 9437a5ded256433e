import { graphql } from '../../generated';
import type { UseFragment } from '../../generated/graphql';
import { finePercent, sentence, share } from '../../ui/format';
import { Panel } from '../../ui/layout';
import { Meter, type Tone, Toned } from '../../ui/marks';
import { Empty } from '../../ui/states';
import { type Column, figure, Table } from '../../ui/table';

graphql(`
  fragment Use on LimitUse {
    limit
    symbol
    sector
    value
    bound
    excess
  }
`);

/** Past a limit by no more than this is on it: the rest is floating-point rounding. */
const SLACK = 1e-9;
const NEAR = 0.9;

const nameOf = ({ limit, symbol, sector }: UseFragment): string =>
  [sentence(limit), symbol ?? sector].filter(Boolean).join(' in ');

export const describeBreach = (breach: UseFragment): string =>
  `${nameOf(breach)} is ${finePercent(breach.value)}% of ${breach.symbol ? 'its volume' : 'NAV'}, against a limit of ${finePercent(breach.bound)}%.`;

/** 1 on the limit, and 0 with as much room as the limit is large. A limit of 0 has no size to measure by. */
const usedOf = ({ excess, bound }: UseFragment): number | null =>
  bound === 0 ? null : Math.max(0, 1 + excess / Math.abs(bound));

const toneOf = (use: UseFragment): Tone | undefined =>
  use.excess > SLACK ? 'bad' : (usedOf(use) ?? 0) > NEAR ? 'warn' : undefined;

const columns: Column<UseFragment>[] = [
  { header: 'Limit', value: nameOf },
  figure('Net', '%', ({ value }) => value, finePercent),
  figure('Bound', '%', ({ bound }) => bound, finePercent),
  {
    header: 'Used',
    numeric: true,
    value: usedOf,
    cell: (use) => <Toned tone={toneOf(use)}>{use.excess > SLACK ? 'Breach' : share(usedOf(use))}</Toned>,
  },
  {
    header: 'Bar',
    quiet: true,
    cell: (use) => <Meter fraction={usedOf(use) ?? Number(use.excess > SLACK)} tone={toneOf(use)} />,
  },
];

export const Limits = ({ uses }: { uses: UseFragment[] }) => (
  <Panel title="Limits" note="Participation is of the asset’s volume, the others of NAV">
    <Table
      label="Limits"
      rows={uses}
      columns={columns}
      maxHeight={364}
      empty={<Empty title="No limits">The firm had none when this rebalance opened.</Empty>}
    />
  </Panel>
);
