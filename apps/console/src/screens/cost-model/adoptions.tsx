import { Text } from '@mantine/core';
import { useAction, usePaged } from '../../api/hooks';
import { useIs } from '../../api/identity';
import { graphql } from '../../generated';
import type { AdoptionsQuery } from '../../generated/graphql';
import { ActionForm, DialogButton, ROW_BUTTON } from '../../ui/dialog';
import { dateTime, sentence } from '../../ui/format';
import { Panel } from '../../ui/layout';
import { Badge } from '../../ui/marks';
import { buttons, type Column, PagedTable } from '../../ui/table';
import { range } from './verdict';

const ADOPTIONS = graphql(`
  query Adoptions($cursor: ID) {
    page: adoptions(cursor: $cursor) {
      nextCursor
      items {
        id
        coefficient
        low
        high
        from
        to
        status
        adoptedAt
        adoptedBy
        undoneAt
        undoneBy
      }
    }
  }
`);
const UNDO = graphql(`
  mutation UndoAdoption($id: ID!) {
    undoAdoption(id: $id) {
      id
    }
  }
`);

type Adoption = AdoptionsQuery['page']['items'][number];

const columns: Column<Adoption>[] = [
  { header: 'Coefficient', value: ({ coefficient }) => coefficient },
  { header: '95% interval', cell: range },
  { header: 'Fitted to', cell: ({ from, to }) => `${from} to ${to}` },
  {
    header: 'Status',
    cell: ({ status }) => <Badge tone={status === 'in_force' ? 'good' : 'dim'}>{sentence(status)}</Badge>,
  },
  { header: 'Adopted', value: ({ adoptedAt, adoptedBy }) => `${dateTime(adoptedAt)}, ${adoptedBy}` },
  { header: 'Undone', value: ({ undoneAt, undoneBy }) => undoneAt && `${dateTime(undoneAt)}, ${undoneBy}` },
];

export function Adoptions() {
  const adoptions = usePaged(ADOPTIONS, {}, /^impact\./);
  const isAdmin = useIs('admin');
  if (adoptions.data?.length === 0) return null;
  const undoing = buttons<Adoption>(
    (adoption) =>
      adoption.status === 'in_force' && (
        <DialogButton {...ROW_BUTTON} label="Undo" title={`Undo the adoption of ${adoption.coefficient}`}>
          <Undo id={adoption.id} />
        </DialogButton>
      ),
  );
  return (
    <Panel title="Adopted coefficients">
      <PagedTable label="Adoptions" from={adoptions} columns={isAdmin ? [...columns, undoing] : columns} />
    </Panel>
  );
}

const Undo = ({ id }: { id: string }) => (
  <ActionForm action={useAction(UNDO)} variables={{ id }} submit="Undo">
    <Text>
      Rebalances that open from now on will use the coefficient that was in force before it. Those that have opened stay
      as they are.
    </Text>
  </ActionForm>
);
