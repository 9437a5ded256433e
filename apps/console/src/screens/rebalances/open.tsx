import { type ButtonProps, NativeSelect } from '@mantine/core';
import { useForm } from '@mantine/form';
import { Link } from 'wouter';
import { navigate } from 'wouter/use-hash-location';
import { useAction, useSnapshot, warn } from '../../api/hooks';
import { useIs } from '../../api/identity';
import { graphql } from '../../generated';
import type { DaysToOpenQuery } from '../../generated/graphql';
import { ActionForm, DialogButton } from '../../ui/dialog';
import { dateTime, longDate, plural, today } from '../../ui/format';
import { Notice } from '../../ui/marks';
import { Empty, Loaded } from '../../ui/states';
import { SettingsFields, settingsOf, valuesOf } from './settings-fields';

const DAYS = graphql(`
  query DaysToOpen {
    marketDays(limit: 30) {
      items {
        tradeDate
        assets
        updatedAt
      }
    }
  }
`);

const OPEN = graphql(`
  mutation Open($input: NewRebalance!) {
    openRebalance(input: $input) {
      warnings
    }
  }
`);

export const OpenButton = (button: ButtonProps) =>
  useIs('admin', 'desk') && (
    <DialogButton label="Open a rebalance" width={580} {...button}>
      <ChooseDay />
    </DialogButton>
  );

function ChooseDay() {
  return (
    <Loaded from={useSnapshot(DAYS)}>
      {({ marketDays }) => {
        const days = marketDays.items.filter(({ assets }) => assets > 0);
        if (days.length > 0) return <OpenForm days={days} />;
        return <Empty title="There is no market data yet" action={<Link href="/market-data">Upload it first</Link>} />;
      }}
    </Loaded>
  );
}

type Day = DaysToOpenQuery['marketDays']['items'][number];

/** The date that was uploaded last, if that was today. Otherwise the next one to come, or else the latest. */
function likeliestOf(days: Day[]): Day {
  const last = days.reduce((a, b) => (b.updatedAt > a.updatedAt ? b : a));
  if (dateTime(last.updatedAt).startsWith(today())) return last;
  return days.findLast(({ tradeDate }) => tradeDate >= today()) ?? days[0];
}

function OpenForm({ days }: { days: Day[] }) {
  const { tradeDate: likeliest } = likeliestOf(days);
  const form = useForm({
    initialValues: { tradeDate: likeliest, ...valuesOf({ openingTimeoutSeconds: 600, roundTimeoutSeconds: 300 }) },
  });
  const open = useAction(OPEN, ({ openRebalance: { warnings } }) => {
    if (warnings.length > 0) warn(warnings.slice(0, 5).join(' '));
    navigate('/');
  });
  const { tradeDate } = form.values;
  return (
    <ActionForm action={open} variables={{ input: { tradeDate, ...settingsOf(form.values) } }} submit="Open">
      <NativeSelect
        label="Trade date"
        description="The dates that have market data. Every active manager is invited."
        data={days.map((day) => ({
          value: day.tradeDate,
          label: `${longDate(day.tradeDate)} · ${plural(day.assets, 'asset')}`,
        }))}
        {...form.getInputProps('tradeDate')}
      />
      {tradeDate < today() && <Notice tone="warn">This date is in the past, and so are its prices.</Notice>}
      {tradeDate > today() && <Notice tone="warn">This date is later than today.</Notice>}
      <SettingsFields form={form} />
    </ActionForm>
  );
}
