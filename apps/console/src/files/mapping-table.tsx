import { Group, NativeSelect, Stack, Text } from '@mantine/core';
import type { FileKind } from '../generated/graphql';
import { COLUMN_SCALES } from '../generated/names';
import { inWords, plural } from '../ui/format';
import { type InspectedColumn, type Inspection, nameOf } from './inspection';
import { type Draft, type Entry, folded, hasScale, wordsFor } from './mapping';

const ROWS_SHOWN = 5;

interface Props {
  kind: FileKind;
  inspection: Inspection;
  draft: Draft;
  onChange: (draft: Draft) => void;
}

const choicesOf = (first: string, values: readonly string[]) => [
  { value: '', label: first },
  ...values.map((value) => ({ value, label: value === 'skip' ? 'Skip the row' : inWords(value) })),
];

/** The first rows as written, under a choice of what each column means. */
export function MappingTable({ kind, inspection: { columns, rows, roles }, draft, onChange }: Props) {
  const entryOf = ({ key }: InspectedColumn): Entry | undefined => draft.get(folded(key));
  const set = ({ key }: InspectedColumn, entry?: Entry) => {
    const next = new Map(draft);
    if (entry) next.set(folded(key), entry);
    else next.delete(folded(key));
    onChange(next);
  };
  const roleOf = (column: InspectedColumn): string => entryOf(column)?.role ?? column.readAs;
  return (
    <>
      <Text c="dimmed" size="xs">
        The file has {plural(columns.length, 'column')}. Say here what any of them means, scrolling sideways if need be.
      </Text>
      <div
        className="table-scroll panel"
        style={{ overflow: 'auto' }}
        tabIndex={0}
        role="group"
        aria-label="First rows"
      >
        <table className="table" aria-label="First rows">
          <thead>
            <tr>
              {columns.map((column) => (
                <th key={column.column} scope="col" style={{ verticalAlign: 'top' }}>
                  <Stack gap={4} py={6} miw={160}>
                    {nameOf(column)}
                    <NativeSelect
                      aria-label={`Meaning of ${nameOf(column)}`}
                      value={entryOf(column)?.role ?? ''}
                      data={choicesOf(entryOf(column) ? 'By its header' : `${inWords(column.readAs)} (as read)`, roles)}
                      onChange={({ target }) => set(column, target.value ? { role: target.value } : undefined)}
                    />
                    {hasScale(roleOf(column)) && (
                      <NativeSelect
                        aria-label={`Scale of ${nameOf(column)}`}
                        value={entryOf(column)?.scale ?? ''}
                        data={choicesOf('Scale as written', COLUMN_SCALES)}
                        onChange={({ target }) =>
                          set(column, { role: roleOf(column), scale: (target.value || undefined) as Entry['scale'] })
                        }
                      />
                    )}
                  </Stack>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, ROWS_SHOWN).map(({ row, cells }) => (
              <tr key={row}>
                {cells.map((cell, i) => (
                  <td key={i}>{cell}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {columns.map((column) => (
        <Values
          key={column.column}
          kind={kind}
          column={column}
          entry={entryOf(column) ?? { role: column.readAs }}
          onChange={(entry) => set(column, entry)}
        />
      ))}
    </>
  );
}

interface ValuesProps {
  kind: FileKind;
  column: InspectedColumn;
  entry: Entry;
  onChange: (entry: Entry) => void;
}

/** What each of a column's few words means. */
function Values({ kind, column, entry, onChange }: ValuesProps) {
  const words = wordsFor(kind, entry.role);
  if (!words || !column.values) return null;
  const meanings = new Map(Object.entries(entry.values ?? {}));
  const set = (written: string, meaning: string) => {
    const pairs = [...new Map(meanings).set(folded(written), meaning)];
    onChange({ ...entry, values: Object.fromEntries(pairs.filter(([, value]) => value)) });
  };
  return (
    <div role="group" aria-label={`Words of ${nameOf(column)}`}>
      <Text c="dimmed" size="xs">
        What the words of {nameOf(column)} mean
      </Text>
      <Group gap={10}>
        {column.values.map((written) => {
          const meaning = meanings.get(folded(written)) ?? '';
          return (
            <NativeSelect
              key={written}
              label={written || 'An empty cell'}
              value={meaning}
              data={choicesOf('As written', [...new Set([...words, 'skip', meaning])].filter(Boolean))}
              onChange={({ target }) => set(written, target.value)}
            />
          );
        })}
      </Group>
    </div>
  );
}
