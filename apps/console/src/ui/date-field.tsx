import { TextInput } from '@mantine/core';
import { useState } from 'react';

/** While its year is being typed, a date field passes through 0002, 0020 and 0202. */
const IS_WHOLE = /^(19|2\d)\d\d-\d\d-\d\d$/;

/** Tells of a date only once it is whole, and goes back to the last such if it is left half typed. */
export function DateField({
  label,
  value,
  onChange,
}: {
  label: string;
  value: string;
  onChange: (date: string) => void;
}) {
  const [partial, setPartial] = useState<string>();
  return (
    <TextInput
      type="date"
      label={label}
      value={partial ?? value}
      onBlur={() => setPartial(undefined)}
      onChange={({ target }) => {
        const isWhole = IS_WHOLE.test(target.value);
        setPartial(isWhole ? undefined : target.value);
        if (isWhole) onChange(target.value);
      }}
    />
  );
}
