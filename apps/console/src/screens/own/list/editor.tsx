import './editor.css';
import { ActionIcon, Button, Group, NativeSelect, Pagination, Stack, Text, TextInput } from '@mantine/core';
import { IconX } from '@tabler/icons-react';
import { useState } from 'react';
import type { Unit } from '../../../generated/graphql';
import { ROW_BUTTON } from '../../../ui/dialog';
import { AMOUNT_HEADERS, blankRow, type Draft, filled, type Row } from './draft';

const PAGE = 10;

const UNITS: Record<Unit, string> = {
  shares: 'Trades, in shares',
  notional: 'Trades, in dollars',
  weight: 'Trades, in percent of NAV',
  target_weight: 'Target weights, in percent of NAV',
};

interface Props {
  draft: Draft;
  /** Each line may say how much of it must trade, and how urgent it is. */
  withTerms: boolean;
  onChange: (draft: Draft) => void;
}

/** A list's lines, to type and to change. They are numbered as a spreadsheet would, with the headers in row 1. */
export function Editor({ draft, withTerms, onChange }: Props) {
  const { unit, rows } = draft;
  const [wanted, setPage] = useState(1);
  const [added, setAdded] = useState<number>();
  const pages = Math.max(1, Math.ceil(rows.length / PAGE));
  const page = Math.min(wanted, pages);
  const numbers = new Map(filled(draft).map(({ key }, i) => [key, i + 2]));
  const isSided = unit !== 'target_weight';

  const change = (key: number, part: Partial<Row>) =>
    onChange({ unit, rows: rows.map((row) => (row.key === key ? { ...row, ...part } : row)) });
  const add = () => {
    const row = blankRow();
    onChange({ unit, rows: [...rows, row] });
    setAdded(row.key);
    setPage(Math.ceil((rows.length + 1) / PAGE));
  };
  const input = (row: Row, field: 'symbol' | 'amount' | 'least' | 'urgency', label: string) => (
    <td>
      <TextInput
        aria-label={label}
        miw={field === 'symbol' || field === 'amount' ? 90 : 60}
        autoFocus={field === 'symbol' && row.key === added}
        autoComplete="off"
        spellCheck={false}
        placeholder={field === 'least' || field === 'urgency' ? 'As the list' : undefined}
        value={row[field]}
        onChange={({ target }) => change(row.key, { [field]: target.value })}
        onKeyDown={({ key }) => key === 'Enter' && row === rows.at(-1) && add()}
      />
    </td>
  );

  return (
    <Stack gap={10}>
      <NativeSelect
        label="The lines are"
        description="Changing this does not convert the numbers."
        maw={300}
        value={unit}
        data={Object.entries(UNITS).map(([value, label]) => ({ value, label }))}
        onChange={({ target }) => onChange({ rows, unit: target.value as Unit })}
      />
      <div className="table-scroll panel" style={{ overflow: 'auto' }} role="group" aria-label="Your lines">
        <table className="table editor" aria-label="Your lines">
          <thead>
            <tr>
              <th scope="col">Row</th>
              <th scope="col">Symbol</th>
              {isSided && <th scope="col">Side</th>}
              <th scope="col">{AMOUNT_HEADERS[unit]}</th>
              {withTerms && <th scope="col">Must trade (%)</th>}
              {withTerms && <th scope="col">Urgency (bp)</th>}
              <td />
            </tr>
          </thead>
          <tbody>
            {rows.slice((page - 1) * PAGE, page * PAGE).map((row) => (
              <tr key={row.key}>
                <td data-tone="dim">{numbers.get(row.key)}</td>
                {input(row, 'symbol', 'Symbol')}
                {isSided && (
                  <td>
                    <NativeSelect
                      aria-label="Side"
                      miw={72}
                      value={row.side}
                      data={['', 'Buy', 'Sell']}
                      onChange={({ target }) => change(row.key, { side: target.value as Row['side'] })}
                    />
                  </td>
                )}
                {input(row, 'amount', AMOUNT_HEADERS[unit])}
                {withTerms && input(row, 'least', 'Must trade (%)')}
                {withTerms && input(row, 'urgency', 'Urgency (bp)')}
                <td>
                  <ActionIcon
                    variant="subtle"
                    color="gray"
                    size="sm"
                    aria-label={`Remove ${row.symbol || 'this line'}`}
                    onClick={() => onChange({ unit, rows: rows.filter(({ key }) => key !== row.key) })}
                  >
                    <IconX size={14} aria-hidden />
                  </ActionIcon>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <Group justify="space-between">
        <Button {...ROW_BUTTON} onClick={add}>
          Add a line
        </Button>
        {pages > 1 && (
          <Group gap={8}>
            <Text size="xs" c="dimmed">
              {rows.length} lines
            </Text>
            <Pagination size="sm" withControls={false} total={pages} value={page} onChange={setPage} />
          </Group>
        )}
      </Group>
    </Stack>
  );
}
