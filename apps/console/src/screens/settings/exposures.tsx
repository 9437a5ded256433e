import { Button, Group, NumberInput, Stack, Text, TextInput } from '@mantine/core';
import type { UseFormReturnType } from '@mantine/form';
import { useIs } from '../../api/identity';
import { Panel } from '../../ui/layout';
import type { Values } from './values';

export function Exposures({ form }: { form: UseFormReturnType<Values> }) {
  const isAdmin = useIs('admin');
  const { exposures } = form.values;
  const add = (
    <Button variant="default" onClick={() => form.insertListItem('exposures', { sector: '', min: '', max: '' })}>
      Add a sector
    </Button>
  );
  const field = (i: number, name: string, label: string) => ({
    flex: 1,
    label: i === 0 ? label : undefined,
    'aria-label': label,
    ...form.getInputProps(`exposures.${i}.${name}`),
  });
  return (
    <Panel title="Sector exposures" note="Net holdings after the trade, of NAV" actions={isAdmin && add} padded>
      <Stack gap={8}>
        {exposures.length === 0 && <Text c="dimmed">No sector has a limit.</Text>}
        {exposures.map((_, i) => (
          <Group key={i} align="flex-end" wrap="nowrap">
            <TextInput placeholder="As in the market data" required {...field(i, 'sector', 'Sector')} />
            <NumberInput suffix="%" placeholder="No limit" {...field(i, 'min', 'At least')} />
            <NumberInput suffix="%" placeholder="No limit" {...field(i, 'max', 'At most')} />
            {isAdmin && (
              <Button variant="subtle" onClick={() => form.removeListItem('exposures', i)}>
                Remove
              </Button>
            )}
          </Group>
        ))}
      </Stack>
    </Panel>
  );
}
