import { Group } from '@mantine/core';
import { useState } from 'react';
import { useLive } from '../../api/hooks';
import { useIdentity } from '../../api/identity';
import { graphql } from '../../generated';
import { DateField } from '../../ui/date-field';
import { longDate } from '../../ui/format';
import { Page } from '../../ui/layout';
import { PrintButton } from '../../ui/print-button';
import { Empty, Loaded } from '../../ui/states';
import { Adoptions } from './adoptions';
import { ByAsset, ByDay, BySize, Charts } from './breakdowns';
import { Verdict } from './verdict';

const COST_MODEL = graphql(`
  query CostModel($from: String, $to: String) {
    costModel(from: $from, to: $to) {
      from
      to
      coefficient
      fit {
        verdict
        message
        adoptable
        days
        orders
        notes
        interval {
          estimate
          low
          high
        }
      }
      total {
        orders
        ordered
        traded
        model
        realised
      }
      byDay {
        tradeDate
        orders
        ordered
        traded
        model
        realised
      }
      bySize {
        sizeFrom
        sizeBelow
        orders
        ordered
        traded
        model
        realised
        interval {
          estimate
          low
          high
        }
      }
      byAsset {
        symbol
        orders
        ordered
        traded
        model
        realised
      }
    }
  }
`);

export function CostModel() {
  const { firm } = useIdentity();
  const [period, setPeriod] = useState<{ from?: string; to?: string }>({});
  // It reads every release of the period, which is too much to do again at each fill.
  const loaded = useLive(COST_MODEL, period, /^impact\./);
  const report = loaded.data?.costModel;
  const dateField = (end: 'from' | 'to', label: string) => (
    <DateField
      label={label}
      value={period[end] ?? report?.[end] ?? ''}
      onChange={(date) => setPeriod({ from: report?.from, to: report?.to, ...period, [end]: date })}
    />
  );
  return (
    <Page
      title="Did the model hold?"
      note={report ? `${firm?.name}, ${longDate(report.from)} to ${longDate(report.to)}` : firm?.name}
      actions={
        <Group gap={8} align="flex-end">
          {dateField('from', 'First trade date')}
          {dateField('to', 'Last trade date')}
          <PrintButton />
        </Group>
      }
    >
      <Loaded from={loaded}>
        {({ costModel }) =>
          costModel.total.orders > 0 ? (
            <>
              <Verdict report={costModel} />
              <Charts report={costModel} />
              <BySize report={costModel} />
              <ByDay report={costModel} />
              <ByAsset report={costModel} />
            </>
          ) : (
            <Empty title="No order was released in this period">
              Once there are fills, this shows what they cost beside what the model expected.
            </Empty>
          )
        }
      </Loaded>
      <Adoptions />
    </Page>
  );
}
