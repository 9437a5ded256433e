import { Checkbox, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useState } from 'react';
import { useAction, usePaged } from '../../api/hooks';
import { graphql } from '../../generated';
import type { FirmsQuery, NewFirm as NewFirmInput } from '../../generated/graphql';
import { RECOMMENDED_SETTINGS, STRICT_CONTROLS } from '../../generated/names';
import { ActionForm, DialogButton, ROW_BUTTON } from '../../ui/dialog';
import { dateTime } from '../../ui/format';
import { Page, Panel } from '../../ui/layout';
import { Badge } from '../../ui/marks';
import { revealSecret } from '../../ui/secret';
import { Empty } from '../../ui/states';
import { buttons, type Column, PagedTable } from '../../ui/table';

const FIRMS = graphql(`
  query Firms($cursor: ID) {
    page: firms(cursor: $cursor) {
      items {
        id
        name
        active
        createdAt
      }
      nextCursor
    }
  }
`);
const CREATE = graphql(`
  mutation CreateFirm($input: NewFirm!) {
    createFirm(input: $input) {
      name
      apiKey
    }
  }
`);
const UPDATE = graphql(`
  mutation UpdateTenant($id: ID!, $input: TenantChange!) {
    updateTenant(id: $id, input: $input) {
      id
    }
  }
`);

type Firm = FirmsQuery['page']['items'][number];

const columns: Column<Firm>[] = [
  { header: 'Firm', value: ({ name }) => name },
  {
    header: 'Status',
    value: ({ active }) => Number(active),
    cell: ({ active }) => <Badge tone={active ? 'good' : 'dim'}>{active ? 'Active' : 'Inactive'}</Badge>,
  },
  { header: 'Created', value: ({ createdAt }) => dateTime(createdAt) },
  { header: 'Id', cell: ({ id }) => <code>{id}</code> },
  buttons((firm) => (
    <DialogButton label="Edit" title={`Edit ${firm.name}`} {...ROW_BUTTON}>
      <EditFirm {...firm} />
    </DialogButton>
  )),
];

export function Firms() {
  const create = (
    <DialogButton label="Create a firm">
      <NewFirm />
    </DialogButton>
  );
  const empty = (
    <Empty title="No firm yet">
      Create one, and you get its first admin’s key. Signed in with that, the admin sets the firm up.
    </Empty>
  );
  return (
    <Page title="Firms" note="The operator creates firms, and sees none of their trading." actions={create}>
      <Panel title="On this installation">
        <PagedTable label="Firms" from={usePaged(FIRMS, {})} columns={columns} empty={empty} />
      </Panel>
    </Page>
  );
}

function NewFirm() {
  const [name, setName] = useState('');
  const create = useAction(CREATE, ({ createFirm }) =>
    revealSecret(`The admin’s key for ${createFirm.name}`, createFirm.apiKey),
  );
  return (
    <ActionForm
      action={create}
      variables={{ input: { name, controls: STRICT_CONTROLS, ...RECOMMENDED_SETTINGS } as NewFirmInput }}
      submit="Create"
    >
      <TextInput
        label="Name"
        description="One legal entity, inside which trades may be crossed"
        required
        data-autofocus
        onChange={({ target }) => setName(target.value)}
      />
      <Text c="dimmed">It starts with strict controls: most warnings block a release. Its admin can change that.</Text>
    </ActionForm>
  );
}

function EditFirm({ id, name, active }: Firm) {
  const form = useForm({ initialValues: { name, active } });
  return (
    <ActionForm action={useAction(UPDATE)} variables={{ id, input: form.values }} submit="Save">
      <TextInput label="Name" required data-autofocus {...form.getInputProps('name')} />
      <Checkbox
        label="Active"
        description="An inactive firm’s keys stop working. Its history stays."
        {...form.getInputProps('active', { type: 'checkbox' })}
      />
    </ActionForm>
  );
}
