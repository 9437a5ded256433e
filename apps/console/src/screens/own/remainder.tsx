import { useState } from 'react';
import { useLive } from '../../api/hooks';
import { graphql } from '../../generated';
import type { RemainderQuery } from '../../generated/graphql';
import { Download } from '../../ui/download';
import { longDate, shares } from '../../ui/format';
import { Panel } from '../../ui/layout';
import { Side } from '../../ui/marks';
import { Empty, Loaded } from '../../ui/states';
import { type Column, figure, Search, Table } from '../../ui/table';

export const REMAINDER = graphql(`
  query Remainder($id: ID!, $date: String, $withLeftOut: FileTotalRow) {
    rebalance(id: $id) {
      remainder: ownRemainder(date: $date, leftOut: $withLeftOut) {
        isBooked
        date
        warnings
        lines {
          symbol
          ordered
          filled
          leftOut
          heldBack
          leftOver
        }
        list {
          trades {
            symbol
            amount
          }
        }
      }
    }
  }
`);

type Line = NonNullable<RemainderQuery['rebalance']['remainder']>['lines'][number];

const columns: Column<Line>[] = [
  { header: 'Symbol', value: ({ symbol }) => symbol },
  { header: 'Side', cell: ({ ordered, leftOut, heldBack }) => <Side amount={ordered + leftOut + heldBack} /> },
  figure('Ordered', 'shares', ({ ordered }) => ordered, shares),
  figure('Filled', 'shares', ({ filled }) => filled, shares),
  figure('Left out', 'shares', ({ leftOut }) => leftOut, shares),
  figure('Held back', 'shares', ({ heldBack }) => heldBack, shares),
  figure('Left over', 'shares', ({ leftOver }) => leftOver, shares),
];

const withoutHeldBack = columns.filter(({ header }) => header !== 'Held back');

/** What became of each line of a manager's list. */
export function Remainder({ id }: { id: string }) {
  const [search, setSearch] = useState('');
  return (
    <Loaded from={useLive(REMAINDER, { id }, /^(rebalance|fills|corporate_action)\./)}>
      {({ rebalance: { remainder } }) =>
        remainder && (
          <Panel
            title="What became of your list"
            note={
              remainder.isBooked
                ? 'Left out was halted or restricted. What was held back, or left over unfilled, is offered for your next list.'
                : 'It is not booked yet, so more may fill.'
            }
            actions={
              <>
                <Search label="Symbol" onChange={setSearch} />
                {remainder.isBooked && remainder.list.trades.length > 0 && (
                  <Download href={`/v1/rebalances/${id}/remainder?format=csv`}>
                    {`Left over, for ${longDate(remainder.date)}`}
                  </Download>
                )}
              </>
            }
          >
            <Table
              label="What became of your list"
              rows={remainder.lines}
              columns={remainder.lines.some(({ heldBack }) => heldBack !== 0) ? columns : withoutHeldBack}
              search={search}
              maxHeight={430}
              empty={<Empty title="Your list came to no shares" />}
            />
          </Panel>
        )
      }
    </Loaded>
  );
}
