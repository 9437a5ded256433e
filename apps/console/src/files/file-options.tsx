import { Group, NativeSelect, TextInput } from '@mantine/core';
import { ApiError } from '../api/request';
import type { FileInput, FileKind } from '../generated/graphql';
import { inWords } from '../ui/format';
import type { Inspection } from './inspection';

/** The others have controls of their own. */
type Option = Exclude<keyof FileInput, 'content' | 'filename' | 'mapping' | 'restate' | 'tradeError'>;

/** What a file can leave open, with its choices. One that has none is typed. */
const OPTIONS: Record<Option, Record<string, string> | undefined> = {
  unit: { shares: 'Shares', notional: 'Dollars', weight: 'Fractions of NAV', target_weight: 'Target weights' },
  decimalMark: { '.': 'Point: 1,250.5', ',': 'Comma: 1.250,5' },
  dateOrder: { mdy: 'Month first', dmy: 'Day first' },
  ratePeriod: { daily: 'Daily', annual: 'Annual' },
  volumeUnit: { dollars: 'Dollars', shares: 'Shares' },
  totalRow: { skip: 'It is a total', keep: 'It is a symbol' },
  hiddenRows: { skip: 'Leave them out', keep: 'They count' },
  sheet: undefined,
  encoding: undefined,
  account: undefined,
};

const ONLY_FOR: Partial<Record<Option, FileKind>> = { unit: 'list', account: 'fills' };

interface Props {
  kind: FileKind;
  file: FileInput;
  error: Error | null;
  inspection?: Inspection;
  onChange: (file: FileInput) => void;
}

/** A control for each option that a refusal or a warning names, or that has been set. */
export function FileOptions({ kind, file, error, inspection, onChange }: Props) {
  const faults = [...(error instanceof ApiError ? error.faults : []), ...(inspection?.faults ?? [])];
  const sheets = inspection?.sheets ?? [];
  const said = [error?.message, ...(inspection?.warnings ?? [])].join(' ');
  const isAsked = (option: Option): boolean =>
    (ONLY_FOR[option] ?? kind) === kind &&
    (option !== 'unit' || file.unit !== 'target_weight') &&
    (option in file ||
      faults.some((fault) => fault.option === option) ||
      (option === 'sheet' && sheets.length > 1) ||
      new RegExp(`\\boption ${option}\\b`).test(said));
  const controlOf = (option: Option) => {
    const choices =
      option === 'sheet' && sheets.length > 0
        ? sheets.map((name) => [name, name])
        : Object.entries(OPTIONS[option] ?? {});
    const current = file[option] ?? '';
    const set = (value: string) => value !== current && onChange({ ...file, [option]: value || undefined });
    return choices.length > 0 ? (
      <NativeSelect
        key={option}
        label={inWords(option)}
        value={current}
        data={[{ value: '', label: 'Choose…' }, ...choices.map(([value, label]) => ({ value, label }))]}
        onChange={({ target }) => set(target.value)}
      />
    ) : (
      <TextInput
        key={option}
        label={inWords(option)}
        defaultValue={current}
        onBlur={({ target }) => set(target.value)}
      />
    );
  };
  const asked = (Object.keys(OPTIONS) as Option[]).filter(isAsked);
  return asked.length > 0 && <Group gap={10}>{asked.map(controlOf)}</Group>;
}
