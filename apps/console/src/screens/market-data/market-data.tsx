import { NativeSelect } from '@mantine/core';
import { useState } from 'react';
import { useLive } from '../../api/hooks';
import { useIs } from '../../api/identity';
import { graphql } from '../../generated';
import type { DayAssetsQuery } from '../../generated/graphql';
import { DialogButton } from '../../ui/dialog';
import { bp, cents, dateTime, longDate, percent, plural, roundDollars, whole } from '../../ui/format';
import { Page, Panel } from '../../ui/layout';
import { Badge, Notice, Warnings } from '../../ui/marks';
import { Empty, Loaded } from '../../ui/states';
import { type Column, figure, Search, Table } from '../../ui/table';
import { Breaks } from '../positions/breaks';
import { MOVED_BY } from '../positions/held';
import { UploadForm } from './upload-form';

const DAYS = graphql(`
  query MarketDays {
    marketDays(limit: 250) {
      items {
        tradeDate
      }
    }
  }
`);
const ASSETS = graphql(`
  query DayAssets($tradeDate: String!) {
    marketData(tradeDate: $tradeDate) {
      updatedAt
      warnings
      breaks {
        symbol
        booked
        uploaded
      }
      navs {
        name
        nav
      }
      assets {
        symbol
        sector
        price
        spread
        dailyVolatility
        dollarVolume
        position
        halted
        restricted
      }
    }
  }
`);

const UPLOADED = /^market_data\./;

const columns: Column<DayAssetsQuery['marketData']['assets'][number]>[] = [
  {
    header: 'Symbol',
    value: ({ symbol }) => symbol,
    cell: ({ symbol, halted, restricted }) => (
      <>
        {symbol} {(halted || restricted) && <Badge tone="warn">{halted ? 'Halted' : 'Restricted'}</Badge>}
      </>
    ),
  },
  { header: 'Sector', value: ({ sector }) => sector, width: 190 },
  figure('Price', '$', ({ price }) => price, cents),
  figure('Spread', 'bp', ({ spread }) => spread, bp),
  figure('Daily volatility', '%', ({ dailyVolatility }) => dailyVolatility, percent),
  figure('Daily volume', '$', ({ dollarVolume }) => dollarVolume, whole),
  figure('Position', 'shares', ({ position }) => position, whole),
];

export function MarketData() {
  const [chosen, setChosen] = useState<string>();
  const days = useLive(DAYS, {}, UPLOADED);
  const dates = days.data?.marketDays.items.map(({ tradeDate }) => tradeDate) ?? [];
  const tradeDate = chosen ?? dates.at(0);
  const mayUpload = useIs('admin', 'desk');
  const actions = (
    <>
      {tradeDate && (
        <NativeSelect
          aria-label="Date shown"
          value={tradeDate}
          data={dates.map((value) => ({ value, label: longDate(value) }))}
          onChange={({ target }) => setChosen(target.value)}
        />
      )}
      {mayUpload && (
        <DialogButton label="Upload" title="Upload market data" width={820}>
          <UploadForm />
        </DialogButton>
      )}
    </>
  );
  return (
    <Page title="Market data" note="A rebalance opens with what was uploaded for its trade date." actions={actions}>
      <Loaded from={days}>
        {() =>
          tradeDate ? (
            <Day key={tradeDate} tradeDate={tradeDate} />
          ) : (
            <Empty title="Nothing has been uploaded">
              A rebalance needs its date’s prices, spreads, volatilities and volumes.
            </Empty>
          )
        }
      </Loaded>
    </Page>
  );
}

function Day({ tradeDate }: { tradeDate: string }) {
  const [search, setSearch] = useState('');
  return (
    <Loaded from={useLive(ASSETS, { tradeDate }, MOVED_BY)}>
      {({ marketData: { assets, navs, updatedAt, warnings, breaks } }) => (
        <>
          <Warnings items={warnings} />
          <Breaks breaks={breaks} />
          {navs && (
            <Notice tone="dim" title="NAVs for this date:">
              {navs.map(({ name, nav }) => `${name} ${roundDollars(nav)}`).join(', ')}
            </Notice>
          )}
          <Panel
            title={longDate(tradeDate)}
            note={`${plural(assets.length, 'asset')}, uploaded ${dateTime(updatedAt)}`}
            actions={<Search label="Symbol or sector" onChange={setSearch} />}
          >
            <Table
              label="Assets"
              rows={assets}
              columns={columns}
              search={search}
              maxHeight={700}
              empty={<Empty title="No assets for this date yet" />}
            />
          </Panel>
        </>
      )}
    </Loaded>
  );
}
