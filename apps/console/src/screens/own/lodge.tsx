import { useState } from 'react';
import { Link } from 'wouter';
import { announce, useAction, useLive } from '../../api/hooks';
import { request } from '../../api/request';
import { graphql } from '../../generated';
import type { LodgedFragment } from '../../generated/graphql';
import { DateField } from '../../ui/date-field';
import { ActionForm, DialogButton } from '../../ui/dialog';
import { dateTime, longDate, today } from '../../ui/format';
import { Page, Panel } from '../../ui/layout';
import { Notice } from '../../ui/marks';
import { Loaded } from '../../ui/states';
import { forTheScreen } from '../../ui/wording';
import { ListForm } from './list/list-form';
import { type Reading, ReadingView } from './list/reading';
import { USUAL_URGENCY_BP } from './list/terms';
import type { Destination, Sending } from './list/use-reading';
import { Refused, UnlessAnswered, UNLODGE, useLodged, willBeRefused } from './lodged';
import { isWeekend, useNextDate } from './next-date';

const LODGE = graphql(`
  mutation Lodge(
    $tradeDate: String!
    $preview: Boolean
    $file: FileInput!
    $confirmSize: Boolean
    $final: Boolean
    $least: Float
    $urgency: Float
    $unlisted: SubmissionUnlisted
  ) {
    lodgeFile(
      tradeDate: $tradeDate
      preview: $preview
      file: $file
      confirmSize: $confirmSize
      final: $final
      least: $least
      urgency: $urgency
      unlisted: $unlisted
    ) {
      ...Lodged
    }
  }
`);
const OPENED = graphql(`
  query OwnOpened($tradeDate: String!) {
    rebalances(tradeDate: $tradeDate, limit: 10) {
      items {
        id
        stage
      }
    }
  }
`);

function readingOf({ list: { unit, trades, flexible }, preview, warnings }: LodgedFragment): Reading {
  const withTerms = trades.map((trade, i) => ({
    ...trade,
    // Targets are never summed, so each has its line, under the market's spelling.
    symbol: (unit === 'target_weight' && preview?.lines?.at(i)?.symbol) || trade.symbol,
    least: trade.least ?? flexible?.least,
    urgency: trade.urgency ?? (flexible && (flexible.urgency ?? USUAL_URGENCY_BP / 1e4)),
  }));
  return { unit, trades: withTerms, priced: preview, warnings };
}

export const Lodge = () => <Loaded from={useNextDate()}>{(next) => <ForDate first={next} />}</Loaded>;

function ForDate({ first }: { first: string }) {
  const [tradeDate, setTradeDate] = useState(first);
  const { data, error } = useLodged(tradeDate);
  const lodged = data?.ownLodgedList;
  const waiting = lodged?.state === 'waiting' ? lodged : undefined;
  const opened = useLive(OPENED, { tradeDate }).data?.rebalances.items.find(({ stage }) =>
    ['open', 'completed', 'needs_review'].includes(stage),
  );
  const lodge = async (sending: Sending, preview: boolean) =>
    (await request(LODGE, { tradeDate, preview, ...sending })).lodgeFile;
  const destination: Destination = {
    key: tradeDate,
    preview: async (sending) => readingOf(await lodge(sending, true)),
    send: async (sending) => (await lodge(sending, false)).warnings,
  };
  return (
    <Page
      title="Lodge a list"
      note="The first rebalance of its date takes it as your opening list, so you need not be there. Only your key reads it."
      actions={<DateField label="Trade date" value={tradeDate} onChange={setTradeDate} />}
    >
      {error && (
        <Notice tone="warn">
          {error.message} <TakeBack tradeDate={tradeDate} />
        </Notice>
      )}
      {lodged?.state === 'refused' && (
        <UnlessAnswered id={lodged.rebalanceId!}>
          <Refused {...lodged} mayDismiss />
        </UnlessAnswered>
      )}
      {lodged?.state === 'taken' && (
        <Notice tone="good" title="Your list was taken." items={lodged.warnings.map(forTheScreen)}>
          <Link href={`/rebalances/${lodged.rebalanceId}`}>See what became of it</Link>.
        </Notice>
      )}
      {waiting && <WaitingList {...waiting} />}
      {opened && (
        <Notice tone="accent" title={`The rebalance of ${longDate(tradeDate)} has opened.`}>
          Send, correct or withdraw your list <Link href={`/rebalances/${opened.id}`}>there</Link>, or choose another
          date.
        </Notice>
      )}
      {!opened && (tradeDate < today() || isWeekend(tradeDate)) && (
        <Notice
          tone="warn"
          title={`${longDate(tradeDate)} ${isWeekend(tradeDate) ? 'is no trading day' : 'has passed'}.`}
        >
          A list waits for its own date, and for no other.
        </Notice>
      )}
      <ListForm
        title={`${waiting ? 'Replace your' : 'Your'} list for ${longDate(tradeDate)}`}
        tradeDate={tradeDate}
        destination={destination}
        usualMode={waiting?.list.flexible ? 'flexible' : 'final'}
        isOpening
        standing={lodged && lodged.state !== 'taken' ? lodged.list : undefined}
        words={{
          submit: `Lodge it for ${longDate(tradeDate)}`,
          done: 'Your list is lodged.',
          stillStands: waiting && 'The list that you lodged before still waits. Mend this one, or take that back.',
        }}
      />
    </Page>
  );
}

function WaitingList(lodged: LodgedFragment) {
  const { tradeDate, lodgedAt, list, warnings } = lodged;
  const isDoomed = willBeRefused(lodged);
  const mode = list.flexible ? 'as flexible' : list.final ? 'as final' : 'for you to answer the rounds';
  const unlisted = list.unlisted ? `. Unlisted holdings are ${list.unlisted === 'sell' ? 'closed' : 'kept'}` : '';
  return (
    <>
      {isDoomed && (
        <Notice tone="bad" title="Mend your list before the rebalance opens." items={warnings.map(forTheScreen)} />
      )}
      <Panel
        title={`Waiting for ${longDate(tradeDate)}`}
        note={`Lodged ${dateTime(lodgedAt)}, ${mode}${unlisted}`}
        actions={<TakeBack tradeDate={tradeDate} />}
      >
        <ReadingView label="Your lodged list" reading={{ ...readingOf(lodged), warnings: isDoomed ? [] : warnings }} />
      </Panel>
    </>
  );
}

function TakeBack({ tradeDate }: { tradeDate: string }) {
  const unlodge = useAction(UNLODGE, () => announce('Your list is taken back.'));
  return (
    <DialogButton label="Take it back" variant="default">
      <ActionForm action={unlodge} variables={{ tradeDate }} submit="Take it back" danger>
        The list is deleted, and the rebalance of {longDate(tradeDate)} opens without one from you.
      </ActionForm>
    </DialogButton>
  );
}
