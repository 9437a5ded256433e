import { type ButtonProps, Checkbox, NumberInput, TextInput } from '@mantine/core';
import { useForm, type UseFormReturnType } from '@mantine/form';
import { useAction } from '../../api/hooks';
import { graphql } from '../../generated';
import { ActionForm, DialogButton, type Typed } from '../../ui/dialog';
import { revealSecret } from '../../ui/secret';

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

interface Values {
  name: string;
  nav: Typed;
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
      thousandSeparator
      {...form.getInputProps('nav')}
    />
  </>
);

export const AddManager = (button: ButtonProps) => (
  <DialogButton label="Add a manager" {...button}>
    <NewManager />
  </DialogButton>
);

function NewManager() {
  const form = useForm<Values>({ initialValues: { name: '', nav: '', active: true } });
  const create = useAction(CREATE, ({ createManager: { name, apiKey } }) => revealSecret(`The key of ${name}`, apiKey));
  return (
    <ActionForm
      action={create}
      variables={{ input: { name: form.values.name, nav: Number(form.values.nav) } }}
      submit="Add"
    >
      <Fields form={form} />
    </ActionForm>
  );
}

export function EditManager({ id, name, nav, active }: Values & { id: string }) {
  const form = useForm<Values>({ initialValues: { name, nav, active } });
  return (
    <ActionForm
      action={useAction(UPDATE)}
      variables={{ id, input: { ...form.values, nav: Number(form.values.nav) } }}
      submit="Save"
    >
      <Fields form={form} />
      <Checkbox
        label="Active"
        description="An inactive manager’s keys stop working, and it is not invited. Its history stays."
        {...form.getInputProps('active', { type: 'checkbox' })}
      />
    </ActionForm>
  );
}
