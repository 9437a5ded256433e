import { SimpleGrid, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { announce, useAction, warn } from '../../api/hooks';
import { graphql } from '../../generated';
import type { RestrictionsQuery } from '../../generated/graphql';
import { ActionForm } from '../../ui/dialog';

const ADD = graphql(`
  mutation AddRestriction($input: NewRestriction!) {
    addRestriction(input: $input) {
      symbol
      status
      until
    }
  }
`);
const LIFT = graphql(`
  mutation LiftRestriction($id: ID!) {
    liftRestriction(id: $id) {
      id
    }
  }
`);

export type Entry = RestrictionsQuery['restrictions']['entries'][number];

export function EntryForm({ entry }: { entry?: Entry }) {
  const form = useForm({
    initialValues: {
      symbol: entry?.symbol ?? '',
      reason: entry?.reason ?? '',
      from: entry?.from ?? '',
      until: entry?.until ?? '',
    },
  });
  const { symbol, reason, from, until } = form.values;
  const save = useAction(ADD, ({ addRestriction: saved }) =>
    saved.status === 'expired'
      ? warn(`The entry for ${saved.symbol} ended on ${saved.until}, so it restricts nothing today.`)
      : announce('Saved.'),
  );
  return (
    <ActionForm
      action={save}
      variables={{ input: { symbol, reason, from: from || null, until: until || null, replaces: entry?.id } }}
      submit="Save"
    >
      <TextInput label="Symbol" required data-autofocus {...form.getInputProps('symbol')} />
      <TextInput
        label="Reason"
        description="Only admins and auditors can read it. It stays in the audit log."
        required
        autoComplete="off"
        {...form.getInputProps('reason')}
      />
      <SimpleGrid cols={2}>
        <TextInput type="date" label="From" description="Empty: at once" {...form.getInputProps('from')} />
        <TextInput
          type="date"
          label="Until"
          description="Its last day. Empty: no end"
          {...form.getInputProps('until')}
        />
      </SimpleGrid>
    </ActionForm>
  );
}

export const Lift = ({ entry: { id, symbol } }: { entry: Entry }) => (
  <ActionForm action={useAction(LIFT)} variables={{ id }} submit="Lift" danger>
    <Text>
      {symbol} can trade from the next rebalance, unless something else on the list names it. This is kept as a past
      entry.
    </Text>
  </ActionForm>
);
