import { Group, NativeSelect, Stack, TextInput } from '@mantine/core';
import { useState } from 'react';
import { useAction } from '../../api/hooks';
import { FileDrop } from '../../files/file-drop';
import { graphql } from '../../generated';
import type { MarketDataPart } from '../../generated/graphql';
import { longDate, plural, today } from '../../ui/format';
import { Notice, Warnings } from '../../ui/marks';
import { Breaks } from '../positions/breaks';

const UPLOAD = graphql(`
  mutation UploadMarketData($tradeDate: String!, $part: MarketDataPart!, $file: FileInput!) {
    day: uploadMarketData(tradeDate: $tradeDate, part: $part, file: $file) {
      tradeDate
      warnings
      assets {
        symbol
      }
      navs {
        name
      }
      positions {
        symbol
      }
      breaks {
        symbol
        booked
        uploaded
      }
    }
  }
`);

const PARTS: Record<MarketDataPart, { label: string; noun: string; columns: string }> = {
  assets: {
    label: 'Assets',
    noun: 'asset',
    columns:
      'Symbol, Price, Spread (bps), Daily volatility (%) and Dollar volume, and perhaps Sector, Position and Lot size',
  },
  navs: { label: 'Managers’ NAVs', noun: 'NAV', columns: 'Manager and NAV' },
  positions: { label: 'The firm’s positions', noun: 'position', columns: 'Symbol and Shares' },
};

export function UploadForm(initial: { tradeDate?: string; part?: MarketDataPart }) {
  const [tradeDate, setTradeDate] = useState(initial.tradeDate ?? today);
  const [part, setPart] = useState<MarketDataPart>(initial.part ?? 'assets');
  const { mutate, reset, data, variables, error, isPending } = useAction(UPLOAD);
  return (
    <Stack gap={12}>
      <Group gap={12}>
        <TextInput
          type="date"
          label="Trade date"
          value={tradeDate}
          onChange={({ target }) => setTradeDate(target.value)}
        />
        <NativeSelect
          label="The file holds"
          value={part}
          data={Object.entries(PARTS).map(([value, { label }]) => ({ value, label }))}
          onChange={({ target }) => setPart(target.value as MarketDataPart)}
        />
      </Group>
      <FileDrop
        key={tradeDate + part}
        kind={part === 'assets' ? 'market' : part}
        tradeDate={tradeDate}
        onStale={reset}
        label="Drop the market data here, or choose a file"
        hint={`CSV or a workbook, with columns such as ${PARTS[part].columns}. It replaces what that date had.`}
        error={error}
        isBusy={isPending}
        onFile={(file) => mutate({ tradeDate, part, file })}
      />
      {data && (
        <>
          <Notice tone="good">
            Stored {plural(data.day[variables.part]?.length ?? 0, PARTS[variables.part].noun)} for{' '}
            {longDate(data.day.tradeDate)}.
          </Notice>
          <Warnings items={data.day.warnings} />
          <Breaks breaks={data.day.breaks} />
        </>
      )}
    </Stack>
  );
}
