import { type ReactNode, useMemo, useState } from 'react';
import { useLive } from '../../api/hooks';
import { graphql } from '../../generated';
import type { PremiumsQuery } from '../../generated/graphql';
import { bp, finePercent, roundName, whole } from '../../ui/format';
import { Panel } from '../../ui/layout';
import { Badge, Side, Toned } from '../../ui/marks';
import { Empty, Loaded } from '../../ui/states';
import { type Column, figure, Search, Table } from '../../ui/table';

const OWN_LIST = graphql(`
  query OwnList($id: ID!, $round: Int!) {
    rebalance(id: $id) {
      ownSubmission(round: $round) {
        trades {
          symbol
          weight: amount
        }
      }
    }
  }
`);
const PREMIUMS = graphql(`
  query Premiums($id: ID!, $round: Int!) {
    rebalance(id: $id) {
      ownSignal(round: $round) {
        adjustments {
          symbol
          premium
          anchor
        }
      }
    }
  }
`);

interface Trade {
  symbol: string;
  weight: number;
}

interface TradesProps {
  title: string;
  note?: ReactNode;
  trades: Trade[];
  leftOut?: readonly { symbol: string; reason: string }[];
  nav: number;
}

export function Trades({ title, note, trades, leftOut, nav }: TradesProps) {
  const [search, setSearch] = useState('');
  const reasons = useMemo(() => new Map(leftOut?.map(({ symbol, reason }) => [symbol, reason])), [leftOut]);
  const rows = useMemo(() => {
    const rank = ({ symbol, weight }: Trade): number => (reasons.has(symbol) ? Number.MAX_VALUE : Math.abs(weight));
    return trades.toSorted((a, b) => rank(b) - rank(a));
  }, [trades, reasons]);
  const columns: Column<Trade>[] = [
    { header: 'Symbol', value: ({ symbol }) => symbol },
    {
      header: 'Side',
      width: 165,
      cell: ({ symbol, weight }) =>
        reasons.has(symbol) ? <Badge tone="warn">Left out: {reasons.get(symbol)}</Badge> : <Side amount={weight} />,
    },
    figure('Of NAV', '%', ({ weight }) => weight, finePercent),
    figure('Value', '$', ({ weight }) => weight * nav, whole),
  ];
  return (
    <Panel title={title} note={note} actions={<Search label="Symbol" onChange={setSearch} />}>
      <Table
        label={title}
        rows={rows}
        columns={columns}
        search={search}
        maxHeight={364}
        empty={<Empty title="It trades nothing" />}
      />
    </Panel>
  );
}

export const OwnList = ({ id, round, nav }: { id: string; round: number; nav: number }) => (
  <Loaded from={useLive(OWN_LIST, { id, round })}>
    {({ rebalance }) => (
      <Trades
        title={`Your list as sent (${roundName(round).toLowerCase()})`}
        trades={rebalance.ownSubmission?.trades ?? []}
        nav={nav}
      />
    )}
  </Loaded>
);

type Adjustment = NonNullable<PremiumsQuery['rebalance']['ownSignal']>['adjustments'][number];

function effectOf({ premium, anchor }: Adjustment) {
  if (premium * anchor === 0) return '–';
  return premium * anchor > 0 ? <Toned tone="warn">Costs you</Toned> : <Toned tone="good">Pays you</Toned>;
}

const premiumColumns: Column<Adjustment>[] = [
  { header: 'Symbol', value: ({ symbol }) => symbol },
  { header: 'Your trade', cell: effectOf },
  figure('Last list', '%', ({ anchor }) => anchor, finePercent),
  figure('Premium', 'bp', ({ premium }) => premium, bp),
];

export function Premiums({ id, round }: { id: string; round: number }) {
  const [search, setSearch] = useState('');
  const signal = useLive(PREMIUMS, { id, round }, /^round\./);
  const adjustments = signal.data?.rebalance.ownSignal?.adjustments;
  const rows = useMemo(
    () => adjustments?.toSorted((a, b) => Math.abs(b.premium) - Math.abs(a.premium)) ?? [],
    [adjustments],
  );
  return (
    <Panel
      title={`Your premiums (${roundName(round).toLowerCase()})`}
      note="Per unit bought"
      actions={<Search label="Symbol" onChange={setSearch} />}
    >
      <Loaded from={signal}>
        {() => <Table label="Your premiums" rows={rows} columns={premiumColumns} search={search} maxHeight={364} />}
      </Loaded>
    </Panel>
  );
}
