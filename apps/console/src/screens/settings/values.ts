import type { FirmChange, FirmDefaultsInput, SettingsQuery } from '../../generated/graphql';
import { symbolsIn, toTyped, typed } from '../../ui/dialog';
import { sizeLimitsOf, sizeValuesOf } from './size-limits';

// The form is in per cent, and the service in fractions.
const PERCENT = 100;

type Firm = SettingsQuery['firm'];

export const roundValuesOf = ({
  costWeight,
  defaults,
}: Pick<Firm, 'costWeight'> & { defaults: FirmDefaultsInput }) => ({
  costWeight: toTyped(costWeight),
  rounds: toTyped(defaults.rounds),
  rhoPerManager: toTyped(defaults.rhoPerManager),
  settle: defaults.settle ?? (defaults.signal === 'flow' ? 'last' : 'best'),
  signal: defaults.signal ?? 'admm',
});

export const valuesOf = ({ name, borrowWeight, restricted, limits, controls, ...rest }: Firm) => ({
  name,
  ...roundValuesOf(rest),
  borrowWeight: toTyped(borrowWeight),
  restricted: restricted.join(', '),
  block: controls.block ?? [],
  ...sizeValuesOf(controls.sizeLimits),
  participation: toTyped(limits.participation, PERCENT),
  turnover: toTyped(limits.turnover, PERCENT),
  leverage: toTyped(limits.leverage, PERCENT),
  exposures: (limits.exposures ?? []).map(({ sector, min, max }) => ({
    sector,
    min: toTyped(min, PERCENT),
    max: toTyped(max, PERCENT),
  })),
});
export type Values = ReturnType<typeof valuesOf>;

export const changeOf = (values: Values): FirmChange => ({
  name: values.name,
  costWeight: typed(values.costWeight),
  borrowWeight: typed(values.borrowWeight),
  defaults: {
    rounds: typed(values.rounds),
    rhoPerManager: typed(values.rhoPerManager),
    settle: values.settle,
    signal: values.signal,
  },
  restricted: symbolsIn(values.restricted),
  controls: { block: values.block, sizeLimits: sizeLimitsOf(values) },
  limits: {
    participation: typed(values.participation, PERCENT),
    turnover: typed(values.turnover, PERCENT),
    leverage: typed(values.leverage, PERCENT),
    exposures: values.exposures.map(({ sector, min, max }) => ({
      sector,
      min: typed(min, PERCENT),
      max: typed(max, PERCENT),
    })),
  },
});
