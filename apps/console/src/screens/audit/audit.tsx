import { Button, Group, NativeSelect, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useDebouncedValue } from '@mantine/hooks';
import { Link } from 'wouter';
import { useAction, usePaged } from '../../api/hooks';
import { graphql } from '../../generated';
import type { AuditQuery } from '../../generated/graphql';
import { AUDIT_ACTIONS } from '../../generated/names';
import { DialogButton, ROW_BUTTON } from '../../ui/dialog';
import { Download } from '../../ui/download';
import { dateTime, sentence } from '../../ui/format';
import { Page, Panel } from '../../ui/layout';
import { Empty, Refusal } from '../../ui/states';
import { buttons, type Column, PagedTable } from '../../ui/table';
import { Entry } from './entry';
import { Verdict, VERIFY } from './verdict';

const AUDIT = graphql(`
  query Audit($cursor: String, $action: String, $actor: String, $rebalanceId: ID, $from: String, $to: String) {
    page: audit(
      cursor: $cursor
      action: $action
      actor: $actor
      rebalanceId: $rebalanceId
      from: $from
      to: $to
      order: desc
      limit: 50
    ) {
      items {
        id: hash
        sequence
        at
        action
        rebalanceId
        hash
        actor {
          name
          role
        }
      }
      nextCursor
    }
  }
`);

const columns: Column<AuditQuery['page']['items'][number]>[] = [
  { header: 'Entry', cell: ({ sequence }) => sequence },
  { header: 'Time', cell: ({ at }) => dateTime(at) },
  { header: 'Action', cell: ({ action }) => action },
  { header: 'Actor', cell: ({ actor }) => actor.name },
  { header: 'Role', cell: ({ actor }) => sentence(actor.role) },
  {
    header: 'Rebalance',
    cell: ({ rebalanceId: id }) =>
      id && (
        <Link href={`/rebalances/${id}`}>
          <code>…{id.slice(-8)}</code>
        </Link>
      ),
  },
  { header: 'Hash', cell: ({ hash }) => <code data-tone="dim">{hash.slice(0, 12)}</code> },
  buttons(({ sequence }) => (
    <DialogButton key={sequence} label="Details" title={`Entry ${sequence}`} width={720} {...ROW_BUTTON}>
      <Entry sequence={sequence} />
    </DialogButton>
  )),
];

/** A day's first or last moment in the browser's time zone. */
const momentOf = (date: string, time: string): string | null => (date ? new Date(`${date}T${time}`).toJSON() : null);

export function Audit() {
  const form = useForm({ initialValues: { action: '', actor: '', rebalanceId: '', from: '', to: '' } });
  const [{ action, actor, rebalanceId, from, to }] = useDebouncedValue(form.values, 250);
  const entries = usePaged(AUDIT, {
    action: action || null,
    actor: actor.trim() || null,
    rebalanceId: rebalanceId.trim() || null,
    from: momentOf(from, '00:00'),
    to: momentOf(to, '23:59:59.999'),
  });
  const verify = useAction(VERIFY);
  const actions = (
    <>
      <Download href="/v1/audit/export">Export the log</Download>
      <Button loading={verify.isPending} onClick={() => verify.mutate({})}>
        Verify
      </Button>
    </>
  );
  return (
    <Page
      title="Audit"
      note="Who did what and when. It is append-only and hash-chained, and holds no manager’s list."
      actions={actions}
    >
      <Refusal error={verify.error} />
      {verify.data && <Verdict {...verify.data.auditVerification} />}
      <Group gap={10}>
        <NativeSelect
          label="Action"
          data={[{ value: '', label: 'Any' }, ...AUDIT_ACTIONS]}
          {...form.getInputProps('action')}
        />
        <TextInput label="Actor" placeholder="Exact name" {...form.getInputProps('actor')} />
        <TextInput label="Rebalance" placeholder="Id" w={290} {...form.getInputProps('rebalanceId')} />
        <TextInput label="From" type="date" {...form.getInputProps('from')} />
        <TextInput label="To" type="date" {...form.getInputProps('to')} />
      </Group>
      <Panel title="Entries" note="Newest first">
        <PagedTable
          label="Audit log"
          from={entries}
          columns={columns}
          maxHeight={600}
          empty={<Empty title="No entry matches" />}
        />
      </Panel>
    </Page>
  );
}
