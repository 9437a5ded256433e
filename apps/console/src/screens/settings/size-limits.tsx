import { NumberInput, SimpleGrid } from '@mantine/core';
import { graphql } from '../../generated';
import type { SizeLimitsInput, SizesFragment } from '../../generated/graphql';
import { DEFAULT_SOFT_LIMIT } from '../../generated/names';
import { toTyped, typed } from '../../ui/dialog';

graphql(`
  fragment Sizes on SizeLimits {
    soft {
      line
      list
    }
    hard {
      line
      list
    }
  }
`);

// The form is in per cent of NAV, and the service in fractions.
const PERCENT = 100;

export const sizeValuesOf = (limits?: SizesFragment | null) => ({
  softLine: toTyped(limits?.soft?.line, PERCENT),
  softList: toTyped(limits?.soft?.list, PERCENT),
  hardLine: toTyped(limits?.hard?.line, PERCENT),
  hardList: toTyped(limits?.hard?.list, PERCENT),
});
export type SizeValues = ReturnType<typeof sizeValuesOf>;

export const sizeLimitsOf = ({ softLine, softList, hardLine, hardList }: SizeValues): SizeLimitsInput => ({
  soft: { line: typed(softLine, PERCENT), list: typed(softList, PERCENT) },
  hard: { line: typed(hardLine, PERCENT), list: typed(hardList, PERCENT) },
});

const FIELDS: Record<keyof SizeValues, { label: string; description: string; placeholder: string }> = {
  softLine: {
    label: 'Soft limit on a line',
    description: 'Warns of one trade above this',
    placeholder: `${DEFAULT_SOFT_LIMIT.line * PERCENT}%`,
  },
  softList: {
    label: 'Soft limit on a list',
    description: 'Warns of buys plus sales above this',
    placeholder: `${DEFAULT_SOFT_LIMIT.list * PERCENT}%`,
  },
  hardLine: { label: 'Hard limit on a line', description: 'Refuses one trade above this', placeholder: 'No limit' },
  hardList: {
    label: 'Hard limit on a list',
    description: 'Refuses buys plus sales above this',
    placeholder: 'No limit',
  },
};

interface Props {
  form: { getInputProps: (name: keyof SizeValues) => object };
  /** What an empty field means, if not the service's default. */
  fallback?: string;
}

export const SizeFields = ({ form, fallback }: Props) => (
  <SimpleGrid cols={2} spacing={12}>
    {Object.entries(FIELDS).map(([name, field]) => (
      <NumberInput
        key={name}
        {...field}
        suffix="%"
        placeholder={fallback ?? field.placeholder}
        {...form.getInputProps(name as keyof SizeValues)}
      />
    ))}
  </SimpleGrid>
);
