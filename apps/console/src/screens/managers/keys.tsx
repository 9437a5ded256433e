import { NativeSelect, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useAction, usePaged } from '../../api/hooks';
import { useIs } from '../../api/identity';
import { graphql } from '../../generated';
import type { FirmRole, KeysQuery } from '../../generated/graphql';
import { ActionForm, DialogButton, ROW_BUTTON } from '../../ui/dialog';
import { dateTime, sentence } from '../../ui/format';
import { Panel } from '../../ui/layout';
import { Badge } from '../../ui/marks';
import { revealSecret } from '../../ui/secret';
import { buttons, type Column, PagedTable } from '../../ui/table';

const KEYS = graphql(`
  query Keys($cursor: ID) {
    page: keys(cursor: $cursor) {
      items {
        id
        name
        role
        hint
        createdAt
        revokedAt
      }
      nextCursor
    }
  }
`);
const CREATE = graphql(`
  mutation CreateKey($input: NewKey!) {
    key: createKey(input: $input) {
      name
      apiKey
    }
  }
`);
const ROTATE = graphql(`
  mutation RotateKey($id: ID!) {
    key: rotateKey(id: $id) {
      name
      apiKey
    }
  }
`);
const REVOKE = graphql(`
  mutation RevokeKey($id: ID!) {
    revokeKey(id: $id) {
      id
    }
  }
`);

type Key = KeysQuery['page']['items'][number];
type Managers = { managers: { id: string; name: string }[] };

const reveal = ({ key }: { key: { name: string; apiKey: string } }) =>
  revealSecret(`The key of ${key.name}`, key.apiKey);

const columns: Column<Key>[] = [
  { header: 'Name', value: ({ name }) => name },
  { header: 'Role', value: ({ role }) => sentence(role) },
  { header: 'Begins with', cell: ({ hint }) => <code>{hint}…</code> },
  { header: 'Issued', value: ({ createdAt }) => dateTime(createdAt) },
  {
    header: 'Status',
    value: ({ revokedAt }) => revokedAt ?? '',
    cell: ({ revokedAt }) => (revokedAt ? <Badge tone="dim">Revoked</Badge> : <Badge tone="good">Valid</Badge>),
  },
];

const actions = buttons<Key>(
  (key) =>
    !key.revokedAt && (
      <>
        <DialogButton label="Rotate" title={`Rotate the key of ${key.name}`} {...ROW_BUTTON}>
          <Rotate {...key} />
        </DialogButton>
        <DialogButton label="Revoke" title={`Revoke the key of ${key.name}`} {...ROW_BUTTON}>
          <Revoke {...key} />
        </DialogButton>
      </>
    ),
);

export function Keys({ managers }: Managers) {
  const isAdmin = useIs('admin');
  const issue = (
    <DialogButton label="Issue a key" variant="default">
      <Issue managers={managers} />
    </DialogButton>
  );
  return (
    <Panel title="Keys" note="Stored hashed, and shown only when they are issued" actions={isAdmin && issue}>
      <PagedTable
        label="Keys"
        from={usePaged(KEYS, {}, /^key\./)}
        columns={isAdmin ? [...columns, actions] : columns}
      />
    </Panel>
  );
}

const ROLES: { value: FirmRole; label: string }[] = [
  { value: 'desk', label: 'Desk: opens rebalances, releases orders, reports fills' },
  { value: 'auditor', label: 'Auditor: reads aggregates and the log' },
  { value: 'admin', label: 'Admin: all of that, and the firm’s set-up' },
  { value: 'manager', label: 'Manager: sends and reads its own lists' },
];

function Issue({ managers }: Managers) {
  const form = useForm({ initialValues: { name: '', role: ROLES[0].value, managerId: managers.at(0)?.id } });
  const { name, role, managerId } = form.values;
  return (
    <ActionForm
      action={useAction(CREATE, reveal)}
      variables={{ input: { name, role, managerId: role === 'manager' ? managerId : null } }}
      submit="Issue"
    >
      <TextInput
        label="Name"
        description="Who holds it, as the audit log will say"
        required
        data-autofocus
        {...form.getInputProps('name')}
      />
      <NativeSelect label="Role" data={ROLES} {...form.getInputProps('role')} />
      {role === 'manager' && (
        <NativeSelect
          label="Manager"
          data={managers.map(({ id, name }) => ({ value: id, label: name }))}
          {...form.getInputProps('managerId')}
        />
      )}
    </ActionForm>
  );
}

const Rotate = ({ id, role }: Key) => (
  <ActionForm action={useAction(ROTATE, reveal)} variables={{ id }} submit="Rotate" danger>
    The old key stops working at once, and you get its replacement.
    {role === 'manager' &&
      ' The new one has no access to the rebalances that the manager has already joined, an open one included.'}
  </ActionForm>
);

const Revoke = ({ id }: Key) => (
  <ActionForm action={useAction(REVOKE)} variables={{ id }} submit="Revoke" danger>
    It stops working at once, and its sessions end. This cannot be undone.
  </ActionForm>
);
