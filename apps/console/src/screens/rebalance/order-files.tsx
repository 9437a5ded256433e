import { Group, MultiSelect, NativeSelect, Stack, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { DialogButton } from '../../ui/dialog';
import { Download } from '../../ui/download';

interface Props {
  id: string;
  /** The symbols of the short sales. */
  shorts: string[];
}

const MAX_NAME = 64;

export const OrderFiles = (props: Props) => (
  <>
    <Download href={`/v1/rebalances/${props.id}/orders?format=csv`}>CSV</Download>
    <DialogButton label="IBKR basket" title="Orders as an Interactive Brokers basket" variant="default">
      <Terms format="ib" {...props} />
    </DialogButton>
    <DialogButton label="FIX" title="Orders as FIX messages" variant="default">
      <Terms format="fix" {...props} />
    </DialogButton>
  </>
);

function Terms({ id, shorts, format }: Props & { format: 'ib' | 'fix' }) {
  const form = useForm({
    initialValues: { orderType: 'moc', account: '', shortAction: '', locateBroker: '', located: [] as string[] },
  });
  const { located, ...terms } = form.values;
  const hasBroker = terms.locateBroker.trim() !== '';
  const given = Object.entries({ format, ...terms, located: hasBroker ? located.join(',') : '' })
    .map(([name, value]) => [name, value.trim()])
    .filter(([, value]) => value);
  return (
    <Stack gap={14}>
      <NativeSelect
        label="Order type"
        data={[
          { value: 'moc', label: 'Market on close' },
          { value: 'market', label: 'Market, at once' },
        ]}
        {...form.getInputProps('orderType')}
      />
      <TextInput
        label="Account"
        description="Optional. The firm’s account at the broker."
        maxLength={MAX_NAME}
        {...form.getInputProps('account')}
      />
      {shorts.length > 0 && format === 'ib' && (
        <NativeSelect
          label="Action of a short sale"
          description="Only some institutional accounts may use SSHORT."
          data={[{ value: '', label: 'SELL' }, 'SSHORT']}
          {...form.getInputProps('shortAction')}
        />
      )}
      {shorts.length > 0 && format === 'fix' && (
        <>
          <TextInput
            label="Locate broker"
            description="Who has located the shares to sell short. Without one, the orders ask for a locate."
            maxLength={MAX_NAME}
            {...form.getInputProps('locateBroker')}
          />
          {hasBroker && (
            <MultiSelect
              label="Located symbols"
              size="xs"
              searchable
              limit={50}
              placeholder={located.length > 0 ? undefined : 'Every short sale'}
              data={shorts}
              {...form.getInputProps('located')}
            />
          )}
        </>
      )}
      <Group justify="flex-end">
        <Download href={`/v1/rebalances/${id}/orders?${new URLSearchParams(given)}`}>Download</Download>
      </Group>
    </Stack>
  );
}
