import { type ButtonProps, Checkbox, NumberInput, Text, TextInput } from '@mantine/core';
import { useForm, type UseFormReturnType } from '@mantine/form';
import { useAction } from '../../api/hooks';
import { graphql } from '../../generated';
import type { SizesFragment } from '../../generated/graphql';
import { ActionForm, DialogButton, type Typed, WITH_COMMAS } from '../../ui/dialog';
import { revealSecret } from '../../ui/secret';
import { SizeFields, sizeLimitsOf, type SizeValues, sizeValuesOf } from '../settings/size-limits';

const CREATE = graphql(`
  mutation CreateManager($input: NewManager!) {
    createManager(input: $input) {
      name
      apiKey
    }
  }
`);
const UPDATE = graphql(`
  mutation UpdateManager($id: ID!, $input: ManagerChange!) {
    updateManager(id: $id, input: $input) {
      id
    }
  }
`);

interface Values extends SizeValues {
  name: string;
  nav: Typed;
  account: string;
  active: boolean;
}

const Fields = ({ form }: { form: UseFormReturnType<Values> }) => (
  <>
    <TextInput label="Name" required data-autofocus {...form.getInputProps('name')} />
    <NumberInput
      label="NAV"
      description="Net asset value, in dollars"
      required
      prefix="$"
      {...WITH_COMMAS}
      {...form.getInputProps('nav')}
    />
    <TextInput
      label="Account code"
      description="At the custodian. It goes on each line that is booked from now on."
      maxLength={64}
      {...form.getInputProps('account')}
    />
    <Text c="dimmed">Size limits, as a share of this NAV. Each that is set comes before the firm’s.</Text>
    <SizeFields form={form} fallback="The firm’s" />
  </>
);

const inputOf = (values: Values) => ({
  name: values.name,
  nav: Number(values.nav),
  account: values.account.trim() || null,
  sizeLimits: sizeLimitsOf(values),
});

export const AddManager = (button: ButtonProps) => (
  <DialogButton label="Add a manager" width={520} {...button}>
    <NewManager />
  </DialogButton>
);

function NewManager() {
  const form = useForm<Values>({ initialValues: { name: '', nav: '', account: '', active: true, ...sizeValuesOf() } });
  const create = useAction(CREATE, ({ createManager: { name, apiKey } }) => revealSecret(`The key of ${name}`, apiKey));
  return (
    <ActionForm action={create} variables={{ input: inputOf(form.values) }} submit="Add">
      <Fields form={form} />
    </ActionForm>
  );
}

interface Manager {
  id: string;
  name: string;
  nav: number;
  account?: string | null;
  active: boolean;
  sizeLimits: SizesFragment;
}

export function EditManager({ id, name, nav, account, active, sizeLimits }: Manager) {
  const form = useForm<Values>({
    initialValues: { name, nav, account: account ?? '', active, ...sizeValuesOf(sizeLimits) },
  });
  return (
    <ActionForm
      action={useAction(UPDATE)}
      variables={{ id, input: { ...inputOf(form.values), active: form.values.active } }}
      submit="Save"
    >
      <Fields form={form} />
      <Checkbox
        label="Active"
        description="An inactive manager’s keys stop working, its unreleased lists do not trade, and it is not invited. Its history stays."
        {...form.getInputProps('active', { type: 'checkbox' })}
      />
    </ActionForm>
  );
}
