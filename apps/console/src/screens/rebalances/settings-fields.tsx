import { Checkbox, NativeSelect, NumberInput, SimpleGrid } from '@mantine/core';
import type { UseFormReturnType } from '@mantine/form';
import type { SettleRule } from '../../generated/graphql';
import { toTyped, type Typed, typed } from '../../ui/dialog';

const NUMBERS = {
  rounds: { label: 'Rounds', description: '0 is plain netting', placeholder: '2' },
  maxRounds: { label: 'Most rounds', description: 'While a limit is broken', placeholder: '10' },
  quorum: { label: 'Quorum', description: 'Managers who must open', placeholder: '1' },
  openingTimeoutSeconds: { label: 'Opening waits', description: 'Seconds' },
  roundTimeoutSeconds: { label: 'A round waits', description: 'Seconds' },
  rho: { label: 'Penalty ρ', description: 'Larger moves lists less', placeholder: '10' },
};
type NumberName = keyof typeof NUMBERS;
const NAMES = Object.keys(NUMBERS) as NumberName[];

const RULES: { value: SettleRule; label: string }[] = [
  { value: 'best', label: 'The best round' },
  { value: 'last', label: 'The last round' },
  { value: 'opening', label: 'The opening (shadow mode: the rounds are only measured)' },
];

type Settings = Partial<Record<NumberName, number>> & { settle?: SettleRule; sealed?: boolean | null };
type Values = Record<NumberName, Typed> & { settle: SettleRule; sealed: boolean };

export const valuesOf = (settings: Settings): Values => ({
  ...(Object.fromEntries(NAMES.map((name) => [name, toTyped(settings[name])])) as Record<NumberName, Typed>),
  settle: settings.settle ?? 'best',
  sealed: settings.sealed ?? false,
});

/** A field left empty takes the service's default. */
export const settingsOf = (values: Values): Settings => ({
  ...Object.fromEntries(NAMES.map((name) => [name, typed(values[name])])),
  settle: values.settle,
  sealed: values.sealed,
});

/** How a rebalance runs, whether the desk opens it or a schedule does. */
export const SettingsFields = ({ form }: { form: Pick<UseFormReturnType<Values>, 'getInputProps'> }) => (
  <>
    <SimpleGrid cols={3} spacing={12}>
      {NAMES.map((name) => (
        <NumberInput key={name} {...NUMBERS[name]} allowNegative={false} {...form.getInputProps(name)} />
      ))}
    </SimpleGrid>
    <NativeSelect label="Which lists trade" data={RULES} {...form.getInputProps('settle')} />
    <Checkbox
      label="Sealed"
      description="The service sees only sums of lists. Each manager needs its own client."
      {...form.getInputProps('sealed', { type: 'checkbox' })}
    />
  </>
);
