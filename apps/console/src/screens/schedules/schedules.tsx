import { Button } from '@mantine/core';
import { orNotify, useAction, useLive } from '../../api/hooks';
import { useIs } from '../../api/identity';
import { graphql } from '../../generated';
import type { SchedulesQuery } from '../../generated/graphql';
import { ActionForm, DialogButton } from '../../ui/dialog';
import { longDate, plural, zonedTime } from '../../ui/format';
import { Page, Panel } from '../../ui/layout';
import { Badge } from '../../ui/marks';
import { Empty, Loaded } from '../../ui/states';
import { type Column, Table } from '../../ui/table';
import { Calendar } from './calendar';
import { Runs } from './runs';
import { EditSchedule, NewSchedule, UPDATE } from './schedule-form';

const SCHEDULES = graphql(`
  query Schedules {
    schedules {
      items {
        id
        name
        minutesBeforeClose
        cutoffMinutesBeforeClose
        autoRelease
        acceptedChecks
        bookMinutesAfterClose
        paused
        timeZone
        rounds
        maxRounds
        quorum
        rho
        settle
        signal
        sealed
        openingTimeoutSeconds
        roundTimeoutSeconds
        nextRuns {
          tradeDate
          startsAt
          cutoffAt
          closesAt
        }
      }
    }
  }
`);
const PAUSE = graphql(`
  mutation PauseSchedule($id: ID!) {
    pauseSchedule(id: $id) {
      id
    }
  }
`);
const DELETE = graphql(`
  mutation DeleteSchedule($id: ID!) {
    deleteSchedule(id: $id) {
      id
    }
  }
`);

export type Schedule = SchedulesQuery['schedules']['items'][number];

const FORM_WIDTH = 820;

export function Schedules() {
  const add = useIs('admin') && (
    <DialogButton label="Add a schedule" width={FORM_WIDTH}>
      <NewSchedule />
    </DialogButton>
  );
  return (
    <Page
      title="Schedules"
      note="Each opens a rebalance before the close of every trading day, with that date’s market data."
      actions={add}
    >
      <Loaded from={useLive(SCHEDULES, {}, /^(schedule|closure)\./)}>
        {({ schedules: { items } }) =>
          items.length > 0 ? (
            items.map((schedule) => <Card key={schedule.id} {...schedule} />)
          ) : (
            <div className="panel">
              <Empty title="No schedule">Until there is one, the desk opens each rebalance itself.</Empty>
            </div>
          )
        }
      </Loaded>
      <Calendar />
    </Page>
  );
}

function describeRelease({ autoRelease, acceptedChecks }: Schedule): string {
  if (!autoRelease) return 'by the desk';
  if (acceptedChecks == null) return 'automatically, past warnings';
  return acceptedChecks.length > 0
    ? `automatically, past ${plural(acceptedChecks.length, 'accepted warning')}`
    : 'automatically, if nothing warns';
}

function Card(schedule: Schedule) {
  const { id, name, paused, minutesBeforeClose, rounds, timeZone, nextRuns } = schedule;
  const [isAdmin, mayPause, seesRuns] = [useIs('admin'), useIs('admin', 'desk'), !useIs('manager')];
  const [pause, update, remove] = [useAction(PAUSE), useAction(UPDATE), useAction(DELETE)];
  const city = timeZone.split('/').at(-1)!.replaceAll('_', ' ');
  const columns: Column<Schedule['nextRuns'][number]>[] = [
    { header: 'Next runs', cell: ({ tradeDate }) => longDate(tradeDate) },
    { header: 'Opens', unit: city, cell: ({ startsAt }) => zonedTime(startsAt, timeZone) },
    { header: 'Cut-off', unit: city, cell: ({ cutoffAt }) => zonedTime(cutoffAt, timeZone) },
    { header: 'Market closes', unit: city, cell: ({ closesAt }) => zonedTime(closesAt, timeZone) },
  ];
  const actions = (
    <>
      <Badge tone={paused ? 'warn' : 'good'}>{paused ? 'Paused' : 'Active'}</Badge>
      {seesRuns && (
        <DialogButton label="Past runs" title={`Past runs of ${name}`} width={980} variant="default">
          <Runs id={id} />
        </DialogButton>
      )}
      {mayPause && !paused && (
        <Button variant="default" onClick={() => pause.mutate({ id }, orNotify)}>
          Pause
        </Button>
      )}
      {isAdmin && paused && (
        <Button variant="default" onClick={() => update.mutate({ id, input: { paused: false } }, orNotify)}>
          Resume
        </Button>
      )}
      {isAdmin && (
        <>
          <DialogButton label="Edit" title={`Edit ${name}`} width={FORM_WIDTH} variant="default">
            <EditSchedule {...schedule} />
          </DialogButton>
          <DialogButton label="Delete" title={`Delete ${name}`} variant="default">
            <ActionForm action={remove} variables={{ id }} submit="Delete" danger>
              It opens nothing more, and its list of runs goes with it. Its rebalances stay.
            </ActionForm>
          </DialogButton>
        </>
      )}
    </>
  );
  return (
    <Panel
      title={name}
      note={`${plural(minutesBeforeClose, 'minute')} before the close · ${plural(rounds, 'round')} · released ${describeRelease(schedule)}`}
      actions={actions}
    >
      <Table
        label={`Next runs of ${name}`}
        rows={nextRuns}
        columns={columns}
        empty={<Empty title="Nothing is planned while it is paused" />}
      />
    </Panel>
  );
}
