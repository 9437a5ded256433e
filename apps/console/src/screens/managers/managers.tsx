import { usePaged } from '../../api/hooks';
import { useIs } from '../../api/identity';
import { graphql } from '../../generated';
import type { ManagersQuery } from '../../generated/graphql';
import { DialogButton, ROW_BUTTON } from '../../ui/dialog';
import { dateTime, percent, ratio, whole } from '../../ui/format';
import { Page, Panel } from '../../ui/layout';
import { Badge } from '../../ui/marks';
import { Empty } from '../../ui/states';
import { buttons, type Column, figure, PagedTable } from '../../ui/table';
import { sum } from '../savings/totals';
import { Keys } from './keys';
import { AddManager, EditManager } from './manager-form';

const MANAGERS = graphql(`
  query Managers($cursor: ID) {
    page: managers(cursor: $cursor, limit: 500) {
      items {
        id
        name
        nav
        account
        active
        createdAt
        sizeLimits {
          ...Sizes
        }
      }
      nextCursor
    }
  }
`);

type Manager = ManagersQuery['page']['items'][number];

const edit = buttons<Manager>((manager) => (
  <DialogButton label="Edit" title={`Edit ${manager.name}`} width={520} {...ROW_BUTTON}>
    <EditManager {...manager} />
  </DialogButton>
));

export function Managers() {
  const managers = usePaged(MANAGERS, {}, /^manager\./);
  const [isAdmin, seesKeys] = [useIs('admin'), useIs('admin', 'auditor')];
  const active = managers.data?.filter((manager) => manager.active) ?? [];
  const firmNav = sum(active, ({ nav }) => nav);
  const columns: Column<Manager>[] = [
    { header: 'Manager', value: ({ name }) => name },
    {
      header: 'Status',
      value: ({ active }) => Number(active),
      cell: ({ active }) => <Badge tone={active ? 'good' : 'dim'}>{active ? 'Active' : 'Inactive'}</Badge>,
    },
    { header: 'Account', value: ({ account }) => account },
    { header: 'Added', value: ({ createdAt }) => dateTime(createdAt) },
    figure('NAV', '$', ({ nav }) => nav, whole),
    figure('Of the firm', '%', ({ nav, active }) => (active ? ratio(nav, firmNav) : null), percent),
    {
      header: 'Size limits',
      value: ({ sizeLimits: { soft, hard } }) =>
        (soft?.line ?? soft?.list ?? hard?.line ?? hard?.list) ? 'Its own' : 'The firm’s',
    },
    ...(isAdmin ? [edit] : []),
  ];
  return (
    <Page
      title="Managers and keys"
      note="A NAV counts from the next rebalance. Size limits and deactivation count at once."
    >
      <Panel title="Managers" actions={isAdmin && <AddManager />}>
        <PagedTable
          label="Managers"
          from={managers}
          columns={columns}
          empty={<Empty title="No managers yet">Each is one sleeve of the firm.</Empty>}
        />
      </Panel>
      {seesKeys && <Keys managers={active} />}
    </Page>
  );
}
