import { Checkbox, Group, Text } from '@mantine/core';
import { useState } from 'react';
import { Link } from 'wouter';
import { useLive } from '../../api/hooks';
import { useIdentity, useIs } from '../../api/identity';
import { graphql } from '../../generated';
import { DialogButton, ROW_BUTTON } from '../../ui/dialog';
import { Download } from '../../ui/download';
import { dateTime, longDate, sentence } from '../../ui/format';
import { Page, Panel } from '../../ui/layout';
import { Badge } from '../../ui/marks';
import { PrintButton } from '../../ui/print-button';
import { Empty, Loaded } from '../../ui/states';
import { buttons, type Column, Search, Table } from '../../ui/table';
import { type Entry, EntryForm, Lift } from './entry-form';

const RESTRICTIONS = graphql(`
  query Restrictions($show: RestrictionsShow) {
    restrictions(show: $show) {
      on
      restricted
      entries {
        id
        symbol
        reason
        from
        until
        status
        addedAt
        addedBy
        endedAt
        endedBy
      }
    }
  }
`);

const TONES = { in_force: 'warn', upcoming: 'accent', expired: 'dim', lifted: 'dim', replaced: 'dim' } as const;

const terms: Column<Entry>[] = [
  { header: 'Symbol', value: ({ symbol }) => symbol },
  {
    header: 'Status',
    value: ({ status }) => sentence(status),
    cell: ({ status }) => <Badge tone={TONES[status]}>{sentence(status)}</Badge>,
  },
  { header: 'From', value: ({ from }) => from, cell: ({ from }) => from ?? '–' },
  { header: 'Until', value: ({ until }) => until, cell: ({ until }) => until ?? '–' },
];
const reason: Column<Entry> = {
  header: 'Reason',
  width: 320,
  value: (entry) => entry.reason,
  cell: (entry) => <span title={entry.reason ?? undefined}>{entry.reason}</span>,
};
const added: Column<Entry> = {
  header: 'Added',
  width: 220,
  value: ({ addedAt, addedBy }) => `${dateTime(addedAt)}, ${addedBy}`,
};
const ended: Column<Entry> = {
  header: 'Lifted or replaced',
  width: 220,
  value: ({ endedAt, endedBy }) => endedAt && `${dateTime(endedAt)}, ${endedBy}`,
};
const changes = buttons<Entry>(
  (entry) =>
    !entry.endedAt && (
      <>
        <DialogButton {...ROW_BUTTON} label="Edit" title={`Change the entry for ${entry.symbol}`}>
          <EntryForm entry={entry} />
        </DialogButton>
        {entry.status !== 'expired' && (
          <DialogButton {...ROW_BUTTON} label="Lift" title={`Lift the entry for ${entry.symbol}`}>
            <Lift entry={entry} />
          </DialogButton>
        )}
      </>
    ),
);

export function Restricted() {
  const { firm } = useIdentity();
  const [isAdmin, isDesk] = [useIs('admin'), useIs('desk')];
  const [withPast, setWithPast] = useState(false);
  const [search, setSearch] = useState('');
  const show = withPast ? 'all' : 'current';
  const list = useLive(RESTRICTIONS, { show }, /^(restriction|firm)\./);
  const { on, restricted = [] } = list.data?.restrictions ?? {};
  const columns = [...terms, !isDesk && reason, added, withPast && ended, isAdmin && { ...changes, width: 120 }];
  return (
    <Page
      title="Restricted list"
      note={[firm?.name, on && longDate(on)].filter(Boolean).join(', ')}
      actions={
        <>
          <Download href={`/v1/restrictions?format=csv&show=${show}`}>CSV</Download>
          <PrintButton />
          {isAdmin && (
            <DialogButton label="Add an entry">
              <EntryForm />
            </DialogButton>
          )}
        </>
      }
    >
      <Panel
        title="Entries"
        note="Each holds for the trade dates that it names. Only admins and auditors see the reasons."
        actions={
          <Group gap={12}>
            <Checkbox
              label="Past entries too"
              checked={withPast}
              onChange={({ target }) => setWithPast(target.checked)}
            />
            <Search label="Search" onChange={setSearch} />
          </Group>
        }
      >
        <Loaded from={list}>
          {({ restrictions }) => (
            <Table
              label="Entries of the restricted list"
              rows={restrictions.entries}
              columns={columns.filter((column) => column !== false)}
              search={search}
              empty={<Empty title={withPast ? 'No entry was ever added' : 'No entry holds today or later'} />}
            />
          )}
        </Loaded>
      </Panel>
      {restricted.length > 0 && (
        <Panel
          title="Also restricted, with no reason or dates"
          note={<Link href="/settings">In the firm’s settings</Link>}
          padded
        >
          <Text>{restricted.join(', ')}</Text>
        </Panel>
      )}
    </Page>
  );
}
