import { Button, FileButton, NativeSelect, NumberInput, SimpleGrid, Stack } from '@mantine/core';
import type { UseFormReturnType } from '@mantine/form';
import { useState } from 'react';
import { useIs } from '../../api/identity';
import type { FirmDefaultsInput } from '../../generated/graphql';
import { RECOMMENDED_SETTINGS } from '../../generated/names';
import { Panel } from '../../ui/layout';
import { Notice } from '../../ui/marks';
import { RULES, SIGNALS } from '../rebalances/settings-fields';
import { roundValuesOf, type Values } from './values';

interface RoundSettings {
  costWeight: number;
  defaults: FirmDefaultsInput;
}

/** The service checks the values when they are saved. */
function tunedIn(text: string): RoundSettings | undefined {
  try {
    type Tuned = Record<'costWeight' | 'rho' | 'managers', number> & FirmDefaultsInput;
    const { costWeight, rho, managers, rounds, settle, signal } = (JSON.parse(text) as { recommended: Tuned })
      .recommended;
    const defaults = { rounds, settle, signal, rhoPerManager: rho / managers };
    return Number.isFinite(costWeight + defaults.rhoPerManager) ? { costWeight, defaults } : undefined;
  } catch {
    return undefined;
  }
}

/** How the rounds go, unless a rebalance or a schedule says otherwise. */
export function RoundDefaults({ form }: { form: UseFormReturnType<Values> }) {
  const [outcome, setOutcome] = useState<'filled' | 'unreadable'>();
  const fill = (settings?: RoundSettings): void => {
    if (settings) form.setValues(roundValuesOf(settings));
    setOutcome(settings ? 'filled' : 'unreadable');
  };
  const actions = useIs('admin') && (
    <>
      <Button variant="default" onClick={() => fill(RECOMMENDED_SETTINGS as RoundSettings)}>
        Use the recommended
      </Button>
      <FileButton
        accept=".json"
        inputProps={{ 'aria-label': 'The summary.json of netround tune' }}
        onChange={(file) => void file?.text().then((text) => fill(tunedIn(text)))}
      >
        {(props) => (
          <Button variant="default" {...props}>
            Use tuned ones
          </Button>
        )}
      </FileButton>
    </>
  );
  return (
    <Panel title="The rounds" note="Unless a rebalance or a schedule says otherwise" actions={actions} padded>
      <Stack gap={12}>
        <SimpleGrid cols={{ base: 1, sm: 3 }}>
          <NumberInput
            label="Cost weight"
            description="Trading cost against expected return"
            required
            {...form.getInputProps('costWeight')}
          />
          <NumberInput
            label="Rounds"
            description="After the opening"
            placeholder="2"
            allowDecimal={false}
            {...form.getInputProps('rounds')}
          />
          <NumberInput
            label="Penalty ρ for each manager"
            description="About 3 suits most firms"
            placeholder="10 in all"
            {...form.getInputProps('rhoPerManager')}
          />
        </SimpleGrid>
        <SimpleGrid cols={{ base: 1, sm: 2 }}>
          <NativeSelect label="What the premiums price" data={SIGNALS} {...form.getInputProps('signal')} />
          <NativeSelect label="Which lists trade" data={RULES} {...form.getInputProps('settle')} />
        </SimpleGrid>
        {form.values.signal === 'flow' && form.values.settle === 'best' && (
          <Notice tone="warn">
            Pricing only the final lists was measured with the last round. The best round often passes over it.
          </Notice>
        )}
        {outcome === 'filled' && (
          <Notice tone="accent">
            They hold once you save. Ask the managers to weigh their own costs by the same cost weight.
          </Notice>
        )}
        {outcome === 'unreadable' && (
          <Notice tone="bad">That is not the summary.json that this version of netround tune writes.</Notice>
        )}
      </Stack>
    </Panel>
  );
}
