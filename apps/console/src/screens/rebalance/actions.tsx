import { Text, Textarea, TextInput } from '@mantine/core';
import { useState } from 'react';
import { announce, useAction } from '../../api/hooks';
import { useIs } from '../../api/identity';
import { hasCode } from '../../api/request';
import { graphql } from '../../generated';
import { ActionForm, DialogButton, symbolsIn } from '../../ui/dialog';
import { plural, roundName } from '../../ui/format';
import { Notice } from '../../ui/marks';
import { describeBreach } from './limits';
import type { RebalanceStanding } from './standing';

const CLOSE = graphql(`
  mutation CloseRound($id: ID!, $round: Int!) {
    closeRound(id: $id, round: $round) {
      round
    }
  }
`);
const CANCEL = graphql(`
  mutation Cancel($id: ID!, $reason: String) {
    cancelRebalance(id: $id, reason: $reason) {
      id
    }
  }
`);
const ACCEPT = graphql(`
  mutation Accept($id: ID!, $reason: String!) {
    acceptRebalance(id: $id, reason: $reason) {
      id
    }
  }
`);
const RELEASE = graphql(`
  mutation Release($id: ID!, $input: ReleaseRequest!) {
    release(id: $id, input: $input) {
      orders {
        id
      }
    }
  }
`);

/** What the desk and the admin can do with a rebalance as it stands. */
export function Actions(rebalance: RebalanceStanding) {
  const { status, round, releasedAt } = rebalance;
  const [isAdmin, isAuditor] = [useIs('admin'), useIs('auditor')];
  if (isAuditor) return null;
  return (
    <>
      {(status === 'open' || status === 'needs_review') && (
        <DialogButton label="Cancel rebalance" variant="default">
          <Cancel {...rebalance} />
        </DialogButton>
      )}
      {/* The key shuts the dialog if its round closes meanwhile, so that it cannot close the next. */}
      {status === 'open' && (
        <DialogButton key={round} label={`Close ${roundName(round).toLowerCase()} now`}>
          <CloseRound {...rebalance} />
        </DialogButton>
      )}
      {status === 'needs_review' && isAdmin && (
        <DialogButton label="Review" width={540}>
          <Accept {...rebalance} />
        </DialogButton>
      )}
      {status === 'completed' && !releasedAt && (
        <DialogButton label="Release orders" width={500}>
          <Release {...rebalance} />
        </DialogButton>
      )}
    </>
  );
}

const CloseRound = ({ id, round, sealed }: RebalanceStanding) => (
  <ActionForm action={useAction(CLOSE)} variables={{ id, round }} submit="Close the round">
    {round === 0
      ? 'A manager who has not sent a list sits this rebalance out.'
      : 'A manager who has not answered keeps its last list.'}
    {sealed && ' A sealed round has several steps, and this ends only the one that is being waited for.'}
  </ActionForm>
);

function Cancel({ id }: RebalanceStanding) {
  const [reason, setReason] = useState('');
  return (
    <ActionForm action={useAction(CANCEL)} variables={{ id, reason: reason.trim() || null }} submit="Cancel it" danger>
      <Text>Nothing will trade, and the managers are told so. This cannot be undone.</Text>
      <TextInput
        label="Reason"
        description="Optional. It goes in the audit log."
        data-autofocus
        onChange={({ target }) => setReason(target.value)}
      />
    </ActionForm>
  );
}

function Accept({ id, result }: RebalanceStanding) {
  const [reason, setReason] = useState('');
  return (
    <ActionForm action={useAction(ACCEPT)} variables={{ id, reason }} submit="Accept">
      <Notice tone="warn" items={result?.breaches.map(describeBreach)}>
        {result?.settlement?.explanation}
      </Notice>
      <TextInput
        label="Why this may trade"
        description="It goes in the audit log, under your name."
        required
        data-autofocus
        onChange={({ target }) => setReason(target.value)}
      />
    </ActionForm>
  );
}

function Release({ id }: RebalanceStanding) {
  const [halted, setHalted] = useState('');
  const [reason, setReason] = useState('');
  const release = useAction(RELEASE, ({ release }) => announce(`Released ${plural(release.orders.length, 'order')}.`));
  const mayOverride = useIs('admin') && (hasCode(release.error, 'limit_breach') || reason !== '');
  const input = { halted: symbolsIn(halted), overrideReason: reason.trim() || null };
  return (
    <ActionForm action={release} variables={{ id, input }} submit="Release">
      <Text>
        The final lists are rounded to whole lots and netted into orders, and who gets what is written down. This cannot
        be undone.
      </Text>
      <Textarea
        label="Halted since the opening"
        description="Symbols to leave out, separated by commas."
        onChange={({ target }) => setHalted(target.value)}
      />
      {mayOverride && (
        <TextInput label="Why the orders may break the limits" onChange={({ target }) => setReason(target.value)} />
      )}
    </ActionForm>
  );
}
