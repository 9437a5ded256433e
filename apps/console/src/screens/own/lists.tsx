import { Button, Text } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type ReactNode, useMemo, useState } from 'react';
import { useLive } from '../../api/hooks';
import { request } from '../../api/request';
import { csvLink, spreadsheetOf } from '../../files/csv';
import { graphql } from '../../generated';
import type { PremiumsQuery } from '../../generated/graphql';
import { toTyped } from '../../ui/dialog';
import { bp, dollars, finePercent, roundName, whole } from '../../ui/format';
import { Panel } from '../../ui/layout';
import { Badge, Side } from '../../ui/marks';
import { Empty, Loaded } from '../../ui/states';
import { type Column, figure, Search, Table } from '../../ui/table';

const OWN_LIST = graphql(`
  query OwnList($id: ID!, $round: Int!) {
    rebalance(id: $id) {
      ownSubmission(round: $round) {
        flexible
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
      tradeDate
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
  const total = (side: number): string =>
    dollars(nav * trades.reduce((sum, { weight }) => sum + Math.max(0, side * weight), 0));
  return (
    <Panel
      title={title}
      note={
        <>
          {note && <>{note}. </>}Buys {total(1)} and sells {total(-1)}
        </>
      }
      actions={<Search label="Symbol" onChange={setSearch} />}
    >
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

/** Whether the service answers the rounds for the list that stands. While a new round's is read, the last answer holds. */
export function useIsFlexible(id: string, round: number | null | undefined): boolean {
  const { data } = useQuery({
    queryKey: [OWN_LIST.toString(), { id, round }],
    queryFn: () => request(OWN_LIST, { id, round: round! }),
    enabled: round != null,
    placeholderData: keepPreviousData,
  });
  return round != null && Boolean(data?.rebalance.ownSubmission?.flexible);
}

export const OwnList = ({ id, round, nav }: { id: string; round: number; nav: number }) => (
  <Loaded from={useLive(OWN_LIST, { id, round })}>
    {({ rebalance }) => (
      <Trades
        title={`Your list as ${rebalance.ownSubmission?.flexible ? 'it stands' : 'sent'} (${roundName(round).toLowerCase()})`}
        trades={rebalance.ownSubmission?.trades ?? []}
        nav={nav}
      />
    )}
  </Loaded>
);

type Adjustment = NonNullable<PremiumsQuery['rebalance']['ownSignal']>['adjustments'][number];

function effectOf({ premium, anchor }: Adjustment) {
  if (premium * anchor === 0) return '–';
  return premium * anchor > 0 ? 'Discouraged' : 'Encouraged';
}

const premiumColumns: Column<Adjustment>[] = [
  { header: 'Symbol', value: ({ symbol }) => symbol },
  { header: 'Your trade', cell: effectOf },
  figure('Last list', '%', ({ anchor }) => anchor, finePercent),
  figure('Premium', 'bp', ({ premium }) => premium, bp),
];

const premiumsFile = (rows: Adjustment[]): string =>
  spreadsheetOf([
    ['Symbol', 'Premium (bp)', 'Last list (% of NAV)'],
    ...rows.map(({ symbol, premium, anchor }) => [symbol, toTyped(premium, 1e4), toTyped(anchor, 100)]),
  ]);

export function Premiums({ id, round }: { id: string; round: number }) {
  const [search, setSearch] = useState('');
  const signal = useLive(PREMIUMS, { id, round }, /^round\./);
  const adjustments = signal.data?.rebalance.ownSignal?.adjustments;
  const rows = useMemo(
    () => adjustments?.toSorted((a, b) => Math.abs(b.premium) - Math.abs(a.premium)) ?? [],
    [adjustments],
  );
  const file = useMemo(() => csvLink(premiumsFile(rows)), [rows]);
  return (
    <Panel
      title={`Your premiums (${roundName(round).toLowerCase()})`}
      actions={
        <>
          <Search label="Symbol" onChange={setSearch} />
          {signal.data && (
            <Button
              component="a"
              variant="default"
              aria-label="Download your premiums"
              download={`premiums-${signal.data.rebalance.tradeDate}-round-${round}.csv`}
              href={file}
              leftSection={<IconDownload size={14} aria-hidden />}
            >
              Download
            </Button>
          )}
        </>
      }
    >
      <Text c="dimmed" size="xs" px={16} py={8}>
        A premium only steers the lists, and is never charged or paid. Above 0 it discourages buying, and below 0
        selling.
      </Text>
      <Loaded from={signal}>
        {() => <Table label="Your premiums" rows={rows} columns={premiumColumns} search={search} maxHeight={364} />}
      </Loaded>
    </Panel>
  );
}
