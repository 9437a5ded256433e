import { Checkbox, NativeSelect, NumberInput, SimpleGrid } from '@mantine/core';
import type { UseFormReturnType } from '@mantine/form';
import { useLive } from '../../api/hooks';
import { graphql } from '../../generated';
import type { SettleRule, SignalKind } from '../../generated/graphql';
import { toTyped, type Typed, typed } from '../../ui/dialog';

graphql(`
  fragment Defaults on FirmDefaults {
    rounds
    rhoPerManager
    settle
    signal
  }
`);
const DEFAULTS = graphql(`
  query RoundDefaults {
    firm {
      defaults {
        ...Defaults
      }
    }
  }
`);

const NUMBERS = {
  rounds: { label: 'Rounds', description: '0 is plain netting' },
  maxRounds: { label: 'Most rounds', description: 'While a limit is broken' },
  quorum: { label: 'Quorum', description: 'Managers who must open' },
  openingTimeoutSeconds: { label: 'Opening waits', description: 'Seconds' },
  roundTimeoutSeconds: { label: 'A round waits', description: 'Seconds' },
  rho: { label: 'Penalty ρ', description: 'Larger moves lists less' },
};
type NumberName = keyof typeof NUMBERS;
const NAMES = Object.keys(NUMBERS) as NumberName[];

export const RULES: { value: SettleRule; label: string }[] = [
  { value: 'best', label: 'The best round' },
  { value: 'last', label: 'The last round' },
  { value: 'opening', label: 'The opening (shadow mode: the rounds are only measured)' },
];

export const SIGNALS: { value: SignalKind; label: string }[] = [
  { value: 'admm', label: 'The whole net' },
  { value: 'flow', label: 'Only the final lists, in one round' },
];

type Settings = Partial<Record<NumberName, number>> & {
  settle?: SettleRule;
  signal?: SignalKind | null;
  sealed?: boolean | null;
};
type Values = Record<NumberName, Typed> & { settle: SettleRule | ''; signal: SignalKind | ''; sealed: boolean };

export const valuesOf = (settings: Settings): Values => ({
  ...(Object.fromEntries(NAMES.map((name) => [name, toTyped(settings[name])])) as Record<NumberName, Typed>),
  settle: settings.settle ?? '',
  signal: settings.signal ?? '',
  sealed: settings.sealed ?? false,
});

/** A field left empty takes the firm's default. So that it goes on doing so, one that is as it was `before` is not sent. */
export function settingsOf(values: Values, before: Settings = {}): Settings {
  const settings: Settings = {
    ...Object.fromEntries(NAMES.map((name) => [name, typed(values[name])])),
    settle: values.settle || undefined,
    signal: values.signal || undefined,
    sealed: values.sealed,
  };
  return Object.fromEntries(
    Object.entries(settings).filter(([name, value]) => value !== before[name as keyof Settings]),
  );
}

const orFirms = (options: { value: string; label: string }[], usual?: string | null) => [
  {
    value: '',
    label: `The firm’s default: ${(options.find(({ value }) => value === usual) ?? options[0]).label.toLowerCase()}`,
  },
  ...options,
];

/** How a rebalance runs, whether the desk opens it or a schedule does. */
export function SettingsFields({ form }: { form: Pick<UseFormReturnType<Values>, 'getInputProps'> }) {
  const { rounds, rhoPerManager, settle, signal } = useLive(DEFAULTS, {}, /^firm\./).data?.firm.defaults ?? {};
  const isFlow = form.getInputProps('signal').value === 'flow' || (signal === 'flow' && !settle);
  const usual: Partial<Record<NumberName, string>> = {
    rounds: String(rounds ?? 2),
    maxRounds: '10',
    quorum: '1',
    rho: rhoPerManager ? `${Number(rhoPerManager.toPrecision(3))} a manager` : '10',
  };
  return (
    <>
      <SimpleGrid cols={3} spacing={12}>
        {NAMES.map((name) => (
          <NumberInput
            key={name}
            {...NUMBERS[name]}
            placeholder={usual[name]}
            allowNegative={false}
            {...form.getInputProps(name)}
          />
        ))}
      </SimpleGrid>
      <NativeSelect label="What the premiums price" data={orFirms(SIGNALS, signal)} {...form.getInputProps('signal')} />
      <NativeSelect
        label="Which lists trade"
        data={orFirms(RULES, isFlow && settle !== 'opening' ? 'last' : settle)}
        {...form.getInputProps('settle')}
      />
      <Checkbox
        label="Sealed"
        description="The service sees only sums of lists. Each manager needs its own client."
        {...form.getInputProps('sealed', { type: 'checkbox' })}
      />
    </>
  );
}
