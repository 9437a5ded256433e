import { Fieldset, NumberInput, SimpleGrid, Stack, Textarea, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { Link } from 'wouter';
import { announce, useAction, useLive } from '../../api/hooks';
import { useIs } from '../../api/identity';
import { graphql } from '../../generated';
import type { SettingsQuery } from '../../generated/graphql';
import { ActionForm } from '../../ui/dialog';
import { Page, Panel } from '../../ui/layout';
import { Loaded } from '../../ui/states';
import { Exposures } from './exposures';
import { RoundDefaults } from './round-defaults';
import { SizeFields } from './size-limits';
import { changeOf, valuesOf } from './values';
import { WarningChoices } from './warning-choices';

const SETTINGS = graphql(`
  query Settings {
    firm {
      name
      costWeight
      borrowWeight
      defaults {
        ...Defaults
      }
      restricted
      controls {
        block
        sizeLimits {
          ...Sizes
        }
      }
      limits {
        participation
        turnover
        leverage
        exposures {
          sector
          min
          max
        }
      }
    }
  }
`);
const UPDATE = graphql(`
  mutation UpdateFirm($input: FirmChange!) {
    updateFirm(input: $input) {
      id
    }
  }
`);

export function Settings() {
  const note = useIs('admin')
    ? 'Limits and controls hold from the next release, and the rest from the next rebalance.'
    : 'Only an admin can change these.';
  return (
    <Page title="Limits and settings" note={note}>
      <Stack maw={860}>
        {/* The key starts the form afresh when someone else saves, so that their change is not written over. */}
        <Loaded from={useLive(SETTINGS, {}, /^firm\./)}>
          {({ firm }) => <Form key={JSON.stringify(firm)} firm={firm} />}
        </Loaded>
      </Stack>
    </Page>
  );
}

function Form({ firm }: SettingsQuery) {
  const isAdmin = useIs('admin');
  const form = useForm({ initialValues: valuesOf(firm) });
  const save = useAction(UPDATE, () => announce('Saved.'));
  const limit = { suffix: '%', placeholder: 'No limit' };
  const panels = (
    <>
      <Panel title="Limits on the net" note="A rebalance that ends outside one is held for review" padded>
        <SimpleGrid cols={{ base: 1, sm: 3 }}>
          <NumberInput
            label="Participation"
            description="Of an asset’s daily volume"
            {...limit}
            {...form.getInputProps('participation')}
          />
          <NumberInput
            label="Turnover"
            description="Purchases plus sales, of NAV"
            {...limit}
            {...form.getInputProps('turnover')}
          />
          <NumberInput
            label="Leverage"
            description="Long plus short holdings, of NAV"
            {...limit}
            {...form.getInputProps('leverage')}
          />
        </SimpleGrid>
      </Panel>
      <Exposures form={form} />
      <Panel
        title="Restricted list"
        note="Applies to each manager’s line, not just to the net"
        actions={<Link href="/restricted">Entries with reasons and dates</Link>}
        padded
      >
        <Textarea
          label="Symbols"
          description="Separated by commas or line breaks"
          rows={3}
          {...form.getInputProps('restricted')}
        />
      </Panel>
      <Panel title="Size limits" note="Of the manager’s NAV, for each that has none of its own" padded>
        <SizeFields form={form} />
      </Panel>
      <Panel title="Controls" note="Only an admin can pass a block, with a reason" padded>
        <WarningChoices
          label="Warnings that block a release"
          description="The others are shown before it. A broken limit, a hard size limit and an undecided list always block."
          value={form.values.block}
          onChange={(codes) => form.setFieldValue('block', codes)}
        />
      </Panel>
      <RoundDefaults form={form} />
      <Panel title="Firm" padded>
        <SimpleGrid cols={{ base: 1, sm: 3 }}>
          <TextInput label="Name" description="One legal entity" required {...form.getInputProps('name')} />
          <NumberInput
            label="Borrow weight"
            description="Borrow cost against expected return"
            required
            {...form.getInputProps('borrowWeight')}
          />
        </SimpleGrid>
      </Panel>
    </>
  );
  return isAdmin ? (
    <ActionForm action={save} variables={{ input: changeOf(form.values) }} submit="Save">
      {panels}
    </ActionForm>
  ) : (
    <Fieldset variant="unstyled" disabled className="read-only">
      <Stack gap={14}>{panels}</Stack>
    </Fieldset>
  );
}
