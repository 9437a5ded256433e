import { Button, NativeSelect, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useState } from 'react';
import { orNotify, useAction, useLive } from '../../api/hooks';
import { useIs } from '../../api/identity';
import { graphql } from '../../generated';
import type { CalendarQuery } from '../../generated/graphql';
import { ActionForm, DialogButton, ROW_BUTTON } from '../../ui/dialog';
import { longDate, sentence } from '../../ui/format';
import { Panel } from '../../ui/layout';
import { Loaded } from '../../ui/states';
import { buttons, type Column, Table } from '../../ui/table';

const CALENDAR = graphql(`
  query Calendar($year: Int!) {
    calendar(year: $year) {
      closures {
        date
        closesAt
        reason
        source
      }
    }
  }
`);
const PUT = graphql(`
  mutation PutClosure($tradeDate: String!, $input: NewClosure!) {
    putClosure(tradeDate: $tradeDate, input: $input) {
      date
    }
  }
`);
const DELETE = graphql(`
  mutation DeleteClosure($tradeDate: String!) {
    deleteClosure(tradeDate: $tradeDate) {
      date
    }
  }
`);

type Closure = CalendarQuery['calendar']['closures'][number];

const THIS_YEAR = new Date().getFullYear();

const columns: Column<Closure>[] = [
  { header: 'Date', value: ({ date }) => date, cell: ({ date }) => longDate(date) },
  { header: 'Market', value: ({ closesAt }) => (closesAt ? `Closes at ${closesAt}` : 'Closed') },
  { header: 'Reason', value: ({ reason }) => reason },
  { header: 'Set by', value: ({ source }) => sentence(source) },
];

export function Calendar() {
  const [year, setYear] = useState(THIS_YEAR);
  const isAdmin = useIs('admin');
  const remove = useAction(DELETE);
  const removal = buttons<Closure>(
    ({ date, source }) =>
      source === 'firm' && (
        <Button {...ROW_BUTTON} onClick={() => remove.mutate({ tradeDate: date }, orNotify)}>
          Remove
        </Button>
      ),
  );
  const actions = (
    <>
      <NativeSelect
        aria-label="Year"
        value={year}
        data={[-1, 0, 1].map((ahead) => String(THIS_YEAR + ahead))}
        onChange={({ target }) => setYear(Number(target.value))}
      />
      {isAdmin && (
        <DialogButton label="Add a closure" variant="default">
          <NewClosure />
        </DialogButton>
      )}
    </>
  );
  return (
    <Panel title="Holidays and early closes" note="In the exchange’s time zone" actions={actions}>
      <Loaded from={useLive(CALENDAR, { year }, /^closure\./)}>
        {({ calendar }) => (
          <Table label="Closures" rows={calendar.closures} columns={isAdmin ? [...columns, removal] : columns} />
        )}
      </Loaded>
    </Panel>
  );
}

function NewClosure() {
  const form = useForm({ initialValues: { tradeDate: '', closesAt: '', reason: '' } });
  const { tradeDate, closesAt, reason } = form.values;
  return (
    <ActionForm
      action={useAction(PUT)}
      variables={{ tradeDate, input: { closesAt: closesAt || null, reason } }}
      submit="Add"
    >
      <TextInput type="date" label="Date" required data-autofocus {...form.getInputProps('tradeDate')} />
      <TextInput
        type="time"
        label="Early close"
        description="Leave it empty to close the whole day"
        {...form.getInputProps('closesAt')}
      />
      <TextInput label="Reason" required {...form.getInputProps('reason')} />
    </ActionForm>
  );
}
