import { Checkbox, NumberInput, SimpleGrid, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useAction } from '../../api/hooks';
import { graphql } from '../../generated';
import type { WarningCode } from '../../generated/graphql';
import { ActionForm, toTyped, typed } from '../../ui/dialog';
import { SettingsFields, settingsOf, valuesOf } from '../rebalances/settings-fields';
import { WarningChoices } from '../settings/warning-choices';
import type { Schedule } from './schedules';

const CREATE = graphql(`
  mutation CreateSchedule($input: NewSchedule!) {
    createSchedule(input: $input) {
      id
    }
  }
`);
export const UPDATE = graphql(`
  mutation UpdateSchedule($id: ID!, $input: ScheduleChange!) {
    updateSchedule(id: $id, input: $input) {
      id
    }
  }
`);

const SUGGESTED = {
  name: 'Daily close',
  minutesBeforeClose: 30,
  cutoffMinutesBeforeClose: 10,
  autoRelease: false,
  acceptedChecks: [] as WarningCode[] | null,
  bookMinutesAfterClose: null as number | null,
  openingTimeoutSeconds: 180,
  roundTimeoutSeconds: 30,
};

function useScheduleForm(start: typeof SUGGESTED, stored?: Schedule) {
  const form = useForm({
    initialValues: {
      ...valuesOf(start),
      name: start.name,
      opens: toTyped(start.minutesBeforeClose),
      cutoff: toTyped(start.cutoffMinutesBeforeClose),
      books: toTyped(start.bookMinutesAfterClose),
      autoRelease: start.autoRelease,
      acceptedChecks: start.acceptedChecks,
    },
  });
  const { name, opens, cutoff, books, autoRelease, acceptedChecks } = form.values;
  const input = {
    ...settingsOf(form.values, stored),
    name,
    autoRelease,
    acceptedChecks: acceptedChecks ?? undefined,
    minutesBeforeClose: Number(opens),
    cutoffMinutesBeforeClose: typed(cutoff),
    bookMinutesAfterClose: typed(books) ?? null,
  };
  const fields = (
    <>
      <SimpleGrid cols={3} spacing={12}>
        <TextInput
          label="Name"
          description="As the log will say"
          required
          data-autofocus
          {...form.getInputProps('name')}
        />
        <NumberInput label="Opens" description="Minutes before the close" required {...form.getInputProps('opens')} />
        <NumberInput label="Cut-off" description="Minutes before the close" {...form.getInputProps('cutoff')} />
      </SimpleGrid>
      <SettingsFields form={form} />
      <Checkbox
        label="Release the orders automatically"
        description="Only if it completes without review, and no check blocks it"
        {...form.getInputProps('autoRelease', { type: 'checkbox' })}
      />
      {start.acceptedChecks === null && (
        <Checkbox
          label="Hold the orders at any warning that is not accepted"
          description="This schedule is older than the checks, so it releases past warnings, with an alert. Once saved, this cannot be undone."
          checked={acceptedChecks !== null}
          onChange={({ target }) => form.setFieldValue('acceptedChecks', target.checked ? [] : null)}
        />
      )}
      {autoRelease && acceptedChecks && (
        <WarningChoices
          label="Accepted warnings"
          description="It releases past these, unless the firm’s controls make them block. Any other holds the orders, with an alert."
          except={['late_for_close', 'accepted_breach']}
          value={acceptedChecks}
          onChange={(codes) => form.setFieldValue('acceptedChecks', codes)}
        />
      )}
      <NumberInput
        label="Books"
        description="Minutes after the close. Left empty, the desk books. An order with no fill, or a cross that needs a closing price, raises an alert instead."
        min={0}
        allowDecimal={false}
        {...form.getInputProps('books')}
      />
    </>
  );
  return { input, fields };
}

export function NewSchedule() {
  const { input, fields } = useScheduleForm(SUGGESTED);
  return (
    <ActionForm action={useAction(CREATE)} variables={{ input }} submit="Add">
      {fields}
    </ActionForm>
  );
}

export function EditSchedule(schedule: Schedule) {
  const { input, fields } = useScheduleForm(schedule, schedule);
  return (
    <ActionForm action={useAction(UPDATE)} variables={{ id: schedule.id, input }} submit="Save">
      {fields}
    </ActionForm>
  );
}
