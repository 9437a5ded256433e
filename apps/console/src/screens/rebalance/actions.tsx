import { NumberInput, Text, TextInput } from '@mantine/core';
import { Fragment, useState } from 'react';
import { useAction } from '../../api/hooks';
import { useIs } from '../../api/identity';
import { graphql } from '../../generated';
import { ActionForm, DialogButton, type Typed } from '../../ui/dialog';
import { clockTime, roundName } from '../../ui/format';
import { Notice } from '../../ui/marks';
import { Book } from '../booking/book';
import { describeBreach } from './limits';
import { Release } from './release';
import { isReleased, mayTakeBack } from './stages';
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
const EXTEND = graphql(`
  mutation ExtendRound($id: ID!, $round: Int!, $seconds: Float!) {
    extendRound(id: $id, round: $round, seconds: $seconds) {
      round
    }
  }
`);

const PREVIEW_WIDTH = 1080;

/** What the desk and the admin can do with a rebalance as it stands. */
export function Actions(rebalance: RebalanceStanding) {
  const { id, stage, round } = rebalance;
  const [isAdmin, isAuditor] = [useIs('admin'), useIs('auditor')];
  if (isAuditor) return null;
  return (
    <>
      {mayTakeBack(rebalance) && (
        <DialogButton label="Cancel rebalance" variant="default">
          <Cancel {...rebalance} />
        </DialogButton>
      )}
      {/* The key shuts a dialog if its round closes meanwhile, so that it cannot act on the next. */}
      {stage === 'open' && (
        <Fragment key={round}>
          <DialogButton
            label="Extend"
            title={`Extend ${round === 0 ? 'the opening' : `round ${round}`}`}
            variant="default"
          >
            <Extend {...rebalance} />
          </DialogButton>
          <DialogButton label={`Close ${roundName(round).toLowerCase()} now`}>
            <CloseRound {...rebalance} />
          </DialogButton>
        </Fragment>
      )}
      {stage === 'needs_review' && (
        <DialogButton label="Preview orders" width={PREVIEW_WIDTH} variant="default">
          <Release id={id} />
        </DialogButton>
      )}
      {stage === 'needs_review' && isAdmin && (
        <DialogButton label="Review" width={540}>
          <Accept {...rebalance} />
        </DialogButton>
      )}
      {stage === 'completed' && (
        <DialogButton label="Preview and release" width={PREVIEW_WIDTH}>
          <Release id={id} />
        </DialogButton>
      )}
      {isReleased(rebalance) && (
        <DialogButton
          key={stage}
          label={stage === 'booked' ? 'Book again' : 'Preview and book'}
          variant={stage === 'booked' ? 'default' : undefined}
          width={900}
        >
          <Book id={id} isBooked={stage === 'booked'} />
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

function Extend({ id, round, deadline }: RebalanceStanding) {
  const [minutes, setMinutes] = useState<Typed>(5);
  return (
    <ActionForm action={useAction(EXTEND)} variables={{ id, round, seconds: 60 * Number(minutes) }} submit="Extend it">
      <NumberInput
        label="Minutes to add"
        description={`It now closes at ${clockTime(deadline)}, or once everyone has answered.`}
        required
        data-autofocus
        value={minutes}
        onChange={setMinutes}
      />
    </ActionForm>
  );
}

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
