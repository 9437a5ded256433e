import { Checkbox, SimpleGrid, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useAction } from '../../api/hooks';
import { graphql } from '../../generated';
import { WEBHOOK_EVENTS } from '../../generated/names';
import { ActionForm } from '../../ui/dialog';
import { revealSecret } from '../../ui/secret';
import type { Webhook } from './webhooks';

const CREATE = graphql(`
  mutation CreateWebhook($input: NewWebhook!) {
    createWebhook(input: $input) {
      secret
    }
  }
`);
const UPDATE = graphql(`
  mutation UpdateWebhook($id: ID!, $input: WebhookChange!) {
    updateWebhook(id: $id, input: $input) {
      id
    }
  }
`);

function useWebhookForm({ url, description, events, paused }: Omit<Webhook, 'id'>) {
  const form = useForm({ initialValues: { url, description: description ?? '', events, paused } });
  const input = {
    url: form.values.url,
    events: form.values.events,
    description: form.values.description.trim() || null,
  };
  const fields = (
    <>
      <TextInput
        type="url"
        label="URL"
        placeholder="https://oms.example.com/netround"
        required
        data-autofocus
        {...form.getInputProps('url')}
      />
      <TextInput label="Description" {...form.getInputProps('description')} />
      <Checkbox.Group label="Events" size="xs" {...form.getInputProps('events')}>
        <SimpleGrid cols={2} spacing={8} mt={6}>
          {WEBHOOK_EVENTS.map((event) => (
            <Checkbox key={event} value={event} label={event} />
          ))}
        </SimpleGrid>
      </Checkbox.Group>
    </>
  );
  return { form, input, fields };
}

export function NewWebhook() {
  const { input, fields } = useWebhookForm({ url: '', description: null, events: [...WEBHOOK_EVENTS], paused: false });
  const create = useAction(CREATE, ({ createWebhook }) => revealSecret('The signing secret', createWebhook.secret));
  return (
    <ActionForm action={create} variables={{ input }} submit="Add">
      {fields}
    </ActionForm>
  );
}

export function EditWebhook(webhook: Webhook) {
  const { form, input, fields } = useWebhookForm(webhook);
  return (
    <ActionForm
      action={useAction(UPDATE)}
      variables={{ id: webhook.id, input: { ...input, paused: form.values.paused } }}
      submit="Save"
    >
      {fields}
      <Checkbox
        label="Paused"
        description="Events are logged as skipped, and not sent"
        {...form.getInputProps('paused', { type: 'checkbox' })}
      />
    </ActionForm>
  );
}
