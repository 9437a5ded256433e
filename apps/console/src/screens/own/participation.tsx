import { announce, orNotify, useAction } from '../../api/hooks';
import { graphql } from '../../generated';
import type { OutReason, PartFragment } from '../../generated/graphql';
import { ActionForm, DialogButton } from '../../ui/dialog';
import { roundName } from '../../ui/format';
import { Notice } from '../../ui/marks';
import { ListQuestion } from '../rebalance/list-question';

const WITHDRAW = graphql(`
  mutation Withdraw($id: ID!) {
    withdrawList(id: $id) {
      id
    }
  }
`);
const DECIDE = graphql(`
  mutation Decide($id: ID!, $stands: ListThatStands) {
    decideList(id: $id, stands: $stands) {
      id
    }
  }
`);

interface Props {
  id: string;
  me: PartFragment;
}

/** What the desk did, only the desk can undo. */
export function WithdrawOrReturn({ id, me: { out, lastRound } }: Props) {
  const withdraw = useAction(WITHDRAW);
  const undo = useAction(DECIDE, () => announce('You are back in.'));
  if (out === 'withdrawn')
    return (
      <DialogButton key="in" label="Undo the withdrawal" variant="default">
        <ActionForm action={undo} variables={{ id }} submit="Take part again">
          {lastRound == null
            ? 'The opening waits for your list again.'
            : 'The list that you withdrew counts in the net again, and trades at the release.'}
        </ActionForm>
      </DialogButton>
    );
  return (
    !out && (
      <DialogButton key="out" label="Withdraw" title="Withdraw from this rebalance" variant="default">
        <ActionForm action={withdraw} variables={{ id }} submit="Withdraw" danger>
          Nothing of yours trades.{' '}
          {lastRound == null
            ? 'The opening no longer waits for you, and you cannot come back once it has closed.'
            : 'You can undo this until the orders are released.'}
        </ActionForm>
      </DialogButton>
    )
  );
}

const WHY_OUT: Record<OutReason, string> = {
  withdrawn: 'You have withdrawn.',
  left_out: 'The desk has left you out.',
  deactivated: 'You were deactivated during this rebalance.',
};

export const Out = ({ out }: { out: OutReason }) => (
  <Notice tone="warn" title={WHY_OUT[out]}>
    Nothing of yours trades.
  </Notice>
);

export function OwnQuestion({ id, me: { tradedRound } }: Props) {
  const decide = useAction(DECIDE, () => announce('Your answer is in.'));
  return (
    <ListQuestion
      title="Did you correct your list?"
      isBusy={decide.isPending}
      onAnswer={(stands) => decide.mutate({ id, stands }, orNotify)}
    >
      It changed by more than the signal explains.{' '}
      {tradedRound == null
        ? 'If the rebalance settles on an earlier round, the release waits for your answer.'
        : `Your earlier list (${roundName(tradedRound).toLowerCase()}) would trade, so the release waits for your answer.`}
    </ListQuestion>
  );
}
