import { Button, Checkbox, NumberInput, Text, Textarea, TextInput } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { useMemo, useState } from 'react';
import { announce, useAction, useLive, useLivePreview } from '../../api/hooks';
import { graphql } from '../../generated';
import type { BookedFragment } from '../../generated/graphql';
import { ActionForm, ROW_BUTTON, type Typed, TYPING_MS, WITH_COMMAS } from '../../ui/dialog';
import { price, whole } from '../../ui/format';
import { Panel } from '../../ui/layout';
import { Notice, Warnings } from '../../ui/marks';
import { Loaded, Refusal } from '../../ui/states';
import { type Column, figure, Table } from '../../ui/table';
import { parseCloses } from './closes';
import { Basis, type Cross, FirmsOwn, Totals } from './parts';

const PREVIEW = graphql(`
  query BookingPreview($id: ID!, $closingPrices: [BookingRequestClosingPricesInput!]) {
    booking: bookingPreview(id: $id, closingPrices: $closingPrices) {
      ...Booked
    }
  }
`);
const BOOK = graphql(`
  mutation Book($id: ID!, $input: BookingRequest!) {
    book(id: $id, input: $input) {
      version
    }
  }
`);

const CHANGED_BY = /^(fills|rebalance|manager)\./;

interface Props {
  id: string;
  isBooked: boolean;
}

/** Asks for the closes that the crosses lack, shows what would be booked with them, and then books. */
export const Book = ({ id, isBooked }: Props) => (
  <Loaded from={useLive(PREVIEW, { id, closingPrices: [] }, CHANGED_BY)}>
    {({ booking }) => <BookForm id={id} isBooked={isBooked} withoutCloses={booking} />}
  </Loaded>
);

function BookForm({ id, isBooked, withoutCloses }: Props & { withoutCloses: BookedFragment }) {
  const [typedCloses, setTyped] = useState<ReadonlyMap<string, Typed>>(new Map());
  const [pasted, setPasted] = useState<string>();
  const [reason, setReason] = useState('');
  const [acceptedFor, setAcceptedFor] = useState('');
  const given = useMemo(() => {
    if (pasted !== undefined) return parseCloses(pasted);
    const filledIn = [...typedCloses].filter(([, value]) => value !== '');
    return { closes: filledIn.map(([symbol, value]) => ({ symbol, price: Number(value) })), faults: [] };
  }, [pasted, typedCloses]);
  const [asked] = useDebouncedValue(given, TYPING_MS);
  const preview = useLivePreview(PREVIEW, { id, closingPrices: asked.closes }, CHANGED_BY);
  const book = useAction(BOOK, ({ book: { version } }) =>
    announce(isBooked ? `The booking stands at version ${version}.` : 'The rebalance is booked.'),
  );

  const booking = preview.data?.booking ?? withoutCloses;
  const atClose = booking.crosses.filter(({ basis }) => basis !== 'fills');
  const lacking = atClose.filter(({ basis }) => basis === 'reference').map(({ symbol }) => symbol);
  const isAccepted = acceptedFor === lacking.join();
  const isCurrent = asked === given && !preview.isStandIn && !preview.error && given.faults.length === 0;

  const closeColumn: Column<Cross> = {
    header: 'Close',
    unit: '$',
    width: 140,
    cell: ({ symbol }) => (
      <NumberInput
        aria-label={`Close of ${symbol}`}
        w={110}
        {...WITH_COMMAS}
        allowNegative={false}
        value={typedCloses.get(symbol) ?? ''}
        onChange={(value) => setTyped((before) => new Map(before).set(symbol, value))}
        // Enter is for the next price, and must not book.
        onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
      />
    ),
  };
  const columns: Column<Cross>[] = [
    { header: 'Symbol', value: ({ symbol }) => symbol },
    ...(pasted === undefined ? [closeColumn] : []),
    figure('Crossed', 'shares', ({ quantity }) => quantity, whole),
    figure('Reference', '$', ({ referencePrice }) => referencePrice, price),
    figure('Books at', '$', ({ price }) => price, price),
    { header: 'Basis', cell: ({ basis }) => <Basis basis={basis} />, width: 150 },
  ];
  return (
    <ActionForm
      action={book}
      variables={{ id, input: { closingPrices: asked.closes, reason: reason.trim() || null } }}
      submit={isBooked ? 'Book a new version' : 'Book it'}
      disabled={!isCurrent || (lacking.length > 0 && !isAccepted)}
    >
      <Totals {...booking} />
      {atClose.length > 0 && (
        <Panel
          title="Closing prices"
          note="Little or none of these went to market, so the managers cross them at the close."
          actions={
            <Button {...ROW_BUTTON} onClick={() => setPasted(pasted === undefined ? '' : undefined)}>
              {pasted === undefined ? 'Paste them instead' : 'Type them instead'}
            </Button>
          }
        >
          {pasted !== undefined && (
            <Textarea
              m={16}
              label="Symbols and closes"
              description="A symbol and its closing price in dollars on each line, as two columns of a spreadsheet paste."
              rows={4}
              value={pasted}
              onChange={({ target }) => setPasted(target.value)}
            />
          )}
          <Table label="Closing prices" rows={atClose} columns={columns} maxHeight={265} />
        </Panel>
      )}
      {asked.faults.length > 0 && <Notice tone="bad" items={asked.faults} />}
      <Refusal error={preview.error} />
      <FirmsOwn {...booking} />
      <Warnings items={booking.warnings} />
      {lacking.length > 0 && (
        <Checkbox
          label={`Book ${lacking.length === 1 ? lacking[0] : `these ${whole(lacking.length)} crosses`} at the reference price, without a close`}
          checked={isAccepted}
          onChange={({ target }) => setAcceptedFor(target.checked ? lacking.join() : '')}
        />
      )}
      {isBooked && (
        <TextInput
          label="Why it is booked again"
          description="Optional. It goes in the audit log."
          onChange={({ target }) => setReason(target.value)}
        />
      )}
      <Text>
        {isBooked
          ? 'The earlier versions stay on the record. If nothing differs, no version is made.'
          : 'The allocations become final, and count in positions and reports. A later correction makes a new version.'}
      </Text>
    </ActionForm>
  );
}
