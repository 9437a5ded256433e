import { Button } from '@mantine/core';
import { orNotify, useAction, useLive } from '../../api/hooks';
import { useIs } from '../../api/identity';
import { graphql } from '../../generated';
import type { WebhooksQuery } from '../../generated/graphql';
import { ActionForm, DialogButton } from '../../ui/dialog';
import { plural } from '../../ui/format';
import { Page, Panel } from '../../ui/layout';
import { Badge } from '../../ui/marks';
import { revealSecret } from '../../ui/secret';
import { Empty, Loaded } from '../../ui/states';
import { Deliveries } from './deliveries';
import { EditWebhook, NewWebhook } from './webhook-form';

const WEBHOOKS = graphql(`
  query Webhooks {
    webhooks {
      items {
        id
        url
        description
        events
        paused
      }
    }
  }
`);
const PING = graphql(`
  mutation Ping($id: ID!) {
    pingWebhook(id: $id) {
      id
    }
  }
`);
const ROTATE = graphql(`
  mutation RotateSecret($id: ID!) {
    rotateWebhookSecret(id: $id) {
      secret
    }
  }
`);
const DELETE = graphql(`
  mutation DeleteWebhook($id: ID!) {
    deleteWebhook(id: $id) {
      id
    }
  }
`);

export type Webhook = WebhooksQuery['webhooks']['items'][number];

export function Webhooks() {
  const add = useIs('admin') && (
    <DialogButton label="Add a webhook" width={520}>
      <NewWebhook />
    </DialogButton>
  );
  return (
    <Page title="Webhooks" note="Signed calls to your own systems. They carry ids, never trades." actions={add}>
      <Loaded from={useLive(WEBHOOKS, {}, /^webhook\./)}>
        {({ webhooks: { items } }) =>
          items.length > 0 ? (
            items.map((webhook) => <Card key={webhook.id} {...webhook} />)
          ) : (
            <div className="panel">
              <Empty title="No webhook">
                One can tell your OMS when orders are released, or page someone when a rebalance needs review.
              </Empty>
            </div>
          )
        }
      </Loaded>
    </Page>
  );
}

function Card(webhook: Webhook) {
  const { id, url, description, events, paused } = webhook;
  const [isAdmin, maySend] = [useIs('admin'), useIs('admin', 'desk')];
  const [ping, remove] = [useAction(PING), useAction(DELETE)];
  const rotate = useAction(ROTATE, ({ rotateWebhookSecret }) =>
    revealSecret('The new signing secret', rotateWebhookSecret.secret),
  );
  const actions = (
    <>
      <Badge tone={paused ? 'warn' : 'good'}>{paused ? 'Paused' : 'Active'}</Badge>
      {maySend && (
        <Button variant="default" onClick={() => ping.mutate({ id }, orNotify)}>
          Send a test
        </Button>
      )}
      {isAdmin && (
        <>
          <DialogButton label="Edit" title="Edit the webhook" width={520} variant="default">
            <EditWebhook {...webhook} />
          </DialogButton>
          <DialogButton label="Rotate secret" variant="default">
            <ActionForm action={rotate} variables={{ id }} submit="Rotate">
              For a day each call is signed with both secrets, so that the receiver has time to change.
            </ActionForm>
          </DialogButton>
          <DialogButton label="Delete" title="Delete the webhook" variant="default">
            <ActionForm action={remove} variables={{ id }} submit="Delete" danger>
              Nothing more is sent, and its deliveries go with it.
            </ActionForm>
          </DialogButton>
        </>
      )}
    </>
  );
  return (
    <Panel
      title={description ?? url}
      note={[description && url, plural(events.length, 'event')].filter(Boolean).join(' · ')}
      actions={actions}
    >
      <Deliveries id={id} />
    </Panel>
  );
}
