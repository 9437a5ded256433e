import { NativeSelect, NumberInput } from '@mantine/core';
import { useState } from 'react';
import { orNotify, useAction, useLive } from '../../api/hooks';
import { useIs } from '../../api/identity';
import { graphql } from '../../generated';
import type { PartFragment } from '../../generated/graphql';
import { ActionForm, DialogButton, ROW_BUTTON, type Typed, typed, WITH_COMMAS } from '../../ui/dialog';
import { roundName } from '../../ui/format';
import { Empty, Loaded } from '../../ui/states';
import { ListQuestion } from './list-question';
import { mayComeAndGo } from './stages';
import type { RebalanceStanding } from './standing';

const LEAVE_OUT = graphql(`
  mutation LeaveOut($id: ID!, $managerId: ID!) {
    leaveOutManager(id: $id, managerId: $managerId) {
      id
    }
  }
`);
const ADMIT = graphql(`
  mutation Admit($id: ID!, $managerId: ID!, $nav: Float, $stands: ListThatStands) {
    admitManager(id: $id, managerId: $managerId, nav: $nav, stands: $stands) {
      id
    }
  }
`);
const CANDIDATES = graphql(`
  query Candidates {
    managers(limit: 500) {
      items {
        id
        name
        active
      }
    }
  }
`);

/** Only the manager can take back its own withdrawal. */
export function InOrOut({ rebalance, manager }: { rebalance: RebalanceStanding; manager: PartFragment }) {
  const { name, out } = manager;
  const variables = { id: rebalance.id, managerId: manager.id };
  const [leaveOut, admit] = [useAction(LEAVE_OUT), useAction(ADMIT)];
  if (out === 'withdrawn' || !mayComeAndGo(rebalance, manager)) return null;
  return out ? (
    <DialogButton key="in" label="Bring back" title={`Bring back ${name}`} {...ROW_BUTTON}>
      <ActionForm action={admit} variables={variables} submit="Bring it back">
        Its list counts in the net again, and trades at the release.
      </ActionForm>
    </DialogButton>
  ) : (
    <DialogButton key="out" label="Leave out" title={`Leave out ${name}`} {...ROW_BUTTON}>
      <ActionForm action={leaveOut} variables={variables} submit="Leave it out" danger>
        Nothing of this manager trades, and it is told so.{' '}
        {manager.lastRound == null
          ? 'The opening no longer waits for it, and it cannot come back once that has closed.'
          : 'You can bring it back until the release.'}
      </ActionForm>
    </DialogButton>
  );
}

export function Admit({ id, managers: invited }: RebalanceStanding) {
  return (
    <Loaded from={useLive(CANDIDATES, {}, /^manager\./)}>
      {({ managers }) => {
        const others = managers.items.filter(({ id, active }) => active && !invited.some((one) => one.id === id));
        return others.length > 0 ? (
          <AdmitForm id={id} candidates={others} />
        ) : (
          <Empty title="Every active manager is invited">An admin can add another under Managers and keys.</Empty>
        );
      }}
    </Loaded>
  );
}

function AdmitForm({ id, candidates }: { id: string; candidates: { id: string; name: string }[] }) {
  const [managerId, setManagerId] = useState('');
  const [nav, setNav] = useState<Typed>('');
  return (
    <ActionForm action={useAction(ADMIT)} variables={{ id, managerId, nav: typed(nav) }} submit="Admit">
      <NativeSelect
        label="Manager"
        description="The opening then waits for its list too."
        required
        value={managerId}
        data={[{ value: '', label: 'Choose…' }, ...candidates.map(({ id, name }) => ({ value: id, label: name }))]}
        onChange={({ target }) => setManagerId(target.value)}
      />
      <NumberInput
        label="NAV"
        description="Optional. Without it, the NAV uploaded for the date counts, or else its current one."
        prefix="$"
        {...WITH_COMMAS}
        value={nav}
        onChange={setNav}
      />
    </ActionForm>
  );
}

/** A question for each manager whose last list may have been a correction. */
export function Undecided({ id, managers }: RebalanceStanding) {
  const decide = useAction(ADMIT);
  if (!useIs('admin', 'desk')) return null;
  return managers
    .filter(({ undecided }) => undecided)
    .map(({ id: managerId, name, tradedRound }) => (
      <ListQuestion
        key={managerId}
        title={`Did ${name} correct its list?`}
        isBusy={decide.isPending}
        onAnswer={(stands) => decide.mutate({ id, managerId, stands }, orNotify)}
      >
        It changed by more than the signal explains.
        {tradedRound != null && ` An earlier list (${roundName(tradedRound).toLowerCase()}) would trade.`} Ask the
        manager, who can also answer on its own page. Your answer goes in the audit log.
      </ListQuestion>
    ));
}
