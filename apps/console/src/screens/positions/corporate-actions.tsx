import { NumberInput, SimpleGrid, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { announce, useAction, useLive, usePaged, warn } from '../../api/hooks';
import { useIs } from '../../api/identity';
import { graphql } from '../../generated';
import type { CorporateActionsQuery, NewCorporateAction } from '../../generated/graphql';
import { DateField } from '../../ui/date-field';
import { ActionForm, DialogButton, ROW_BUTTON, type Typed } from '../../ui/dialog';
import { dateTime, longDate, shares, whole } from '../../ui/format';
import { Panel } from '../../ui/layout';
import { Notice } from '../../ui/marks';
import { Empty } from '../../ui/states';
import { buttons, type Column, PagedTable } from '../../ui/table';
import { MOVED_BY, POSITIONS } from './held';

const ACTIONS = graphql(`
  query CorporateActions($cursor: ID) {
    page: corporateActions(cursor: $cursor, limit: 50) {
      items {
        id
        date
        symbol
        split {
          to
          from
        }
        newSymbol
        createdAt
      }
      nextCursor
    }
  }
`);
const ENTER = graphql(`
  mutation EnterCorporateAction($input: NewCorporateAction!) {
    entered: enterCorporateAction(input: $input) {
      warnings
    }
  }
`);
const DELETE = graphql(`
  mutation DeleteCorporateAction($id: ID!) {
    deleteCorporateAction(id: $id) {
      id
    }
  }
`);

type Entered = CorporateActionsQuery['page']['items'][number];

/** "100 shares of AAA become 200", with a number of shares that the split divides. */
function inPlainWords({ symbol, split, newSymbol }: NewCorporateAction): string {
  if (!split) return `${symbol} becomes ${newSymbol}`;
  const before = (100 * split.to) % split.from === 0 ? 100 : 100 * split.from;
  return `${whole(before)} shares of ${symbol} become ${whole((before * split.to) / split.from)}${newSymbol ? ` of ${newSymbol}` : ''}`;
}

const columns: Column<Entered>[] = [
  { header: 'From', value: ({ date }) => date, cell: ({ date }) => longDate(date) },
  { header: 'Symbol', value: ({ symbol }) => symbol },
  { header: 'Change', cell: inPlainWords, width: 300 },
  { header: 'Entered', value: ({ createdAt }) => dateTime(createdAt), width: 160 },
];

const remove = buttons<Entered>((action) => (
  <DialogButton label="Delete" title={`Delete the change to ${action.symbol}`} {...ROW_BUTTON}>
    <Delete {...action} />
  </DialogButton>
));

/** `date` is the one to suggest for a new entry. */
export function CorporateActions({ date }: { date: string }) {
  const mayEnter = useIs('admin', 'desk');
  const enter = mayEnter && (
    <DialogButton label="Enter a split or a new symbol" variant="default" width={520}>
      <Enter date={date} />
    </DialogButton>
  );
  return (
    <Panel
      title="Splits and changes of symbol"
      note="They apply to positions, and to what is left of a list"
      actions={enter}
    >
      <PagedTable
        label="Splits and changes of symbol"
        from={usePaged(ACTIONS, {}, /^corporate_action\./)}
        columns={mayEnter ? [...columns, remove] : columns}
        maxHeight={300}
        empty={<Empty title="None has been entered" />}
      />
    </Panel>
  );
}

const isCount = (value: Typed): boolean => Number.isInteger(Number(value)) && Number(value) >= 1;

function Enter({ date }: { date: string }) {
  const form = useForm({ initialValues: { date, symbol: '', from: 1 as Typed, to: 1 as Typed, newSymbol: '' } });
  const enter = useAction(ENTER, ({ entered: { warnings } }) =>
    warnings.length > 0 ? warn(`It is entered. ${warnings.join(' ')}`) : announce('It is entered.'),
  );
  const { values } = form;
  const [from, to] = [Number(values.from), Number(values.to)];
  const input = {
    date: values.date,
    symbol: values.symbol.trim(),
    split: from === to ? null : { from, to },
    newSymbol: values.newSymbol.trim() || null,
  };
  const isWhole = input.symbol !== '' && isCount(from) && isCount(to) && Boolean(input.split ?? input.newSymbol);
  return (
    <ActionForm action={enter} variables={{ input }} submit="Enter it" disabled={!isWhole}>
      <SimpleGrid cols={2}>
        <TextInput label="Symbol" required data-autofocus {...form.getInputProps('symbol')} />
        <DateField
          label="First day on the new terms"
          value={values.date}
          onChange={(date) => form.setFieldValue('date', date)}
        />
        <NumberInput label="Old shares" required {...form.getInputProps('from')} />
        <NumberInput label="New shares for them" required {...form.getInputProps('to')} />
        <TextInput label="New symbol" placeholder="It stays" {...form.getInputProps('newSymbol')} />
      </SimpleGrid>
      {isWhole ? (
        <Consequence {...input} />
      ) : (
        <Text c="dimmed">
          Give a symbol, and a change in whole shares, a new symbol or both. A 2-for-1 split is 1 old and 2 new.
        </Text>
      )}
    </ActionForm>
  );
}

function Consequence(action: NewCorporateAction) {
  const { date, symbol, split } = action;
  const book = useLive(POSITIONS, { date }, MOVED_BY).data?.book;
  const held = book?.positions.find((one) => one.symbol.toUpperCase() === symbol.toUpperCase())?.position;
  const details = [];
  if (book?.uploadedFor === date)
    details.push('The firm’s positions were uploaded for that date, and stay as uploaded.');
  else if (held !== undefined && split) {
    const after = (held * split.to) / split.from;
    details.push(`The firm’s ${shares(held)} become ${shares(Number.isInteger(held) ? Math.trunc(after) : after)}.`);
  }
  if (split && split.to < split.from) details.push('This is a reverse split: there are fewer shares afterwards.');
  return (
    <Notice tone="accent" title={`From ${longDate(date)}, ${inPlainWords(action)}.`}>
      {details.join(' ')}
    </Notice>
  );
}

const Delete = (action: Entered) => (
  <ActionForm action={useAction(DELETE)} variables={{ id: action.id }} submit="Delete it" danger>
    <Text>
      It says that from {longDate(action.date)}, {inPlainWords(action)}. Positions are worked out again without it.
      Orders that have gone out stay as they are.
    </Text>
  </ActionForm>
);
