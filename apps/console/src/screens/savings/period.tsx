import { NativeSelect } from '@mantine/core';

export const DEFAULT_DAYS = 60;

export const Period = ({ noun, onChange }: { noun: string; onChange: (days: number) => void }) => (
  <NativeSelect
    aria-label="Period"
    defaultValue={DEFAULT_DAYS}
    data={[20, DEFAULT_DAYS, 250, 1250].map((days) => ({ value: String(days), label: `Last ${days} ${noun}` }))}
    onChange={({ target }) => onChange(Number(target.value))}
  />
);
