import { Button } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { announce, orNotify, useAction, useLive } from '../../api/hooks';
import { request } from '../../api/request';
import { graphql } from '../../generated';
import type { LodgedFragment } from '../../generated/graphql';
import { ROW_BUTTON } from '../../ui/dialog';
import { longDate, plural } from '../../ui/format';
import { Notice } from '../../ui/marks';
import { forTheScreen } from '../../ui/wording';

graphql(`
  fragment Lodged on LodgedList {
    tradeDate
    lodgedAt
    state
    rebalanceId
    warnings
    list {
      unit
      final
      unlisted
      flexible {
        least
        urgency
      }
      trades {
        symbol
        amount
        least
        urgency
      }
    }
    preview {
      dollars {
        buy
        sell
      }
      lines {
        ...Line
      }
    }
  }
`);
const LODGED = graphql(`
  query OwnLodged($tradeDate: String!) {
    ownLodgedList(tradeDate: $tradeDate) {
      ...Lodged
    }
  }
`);
const ANSWERED = graphql(`
  query OwnAnswered($id: ID!) {
    rebalance(id: $id) {
      managers {
        lastRound
      }
    }
  }
`);
export const UNLODGE = graphql(`
  mutation Unlodge($tradeDate: String!) {
    unlodgeList(tradeDate: $tradeDate)
  }
`);

/** A manager hears of no upload and no restriction, and either can spoil a list that waits. */
const RECHECK_MS = 10_000;

export const useLodged = (tradeDate: string) =>
  useQuery({
    queryKey: [LODGED.toString(), tradeDate],
    queryFn: () => request(LODGED, { tradeDate }),
    refetchInterval: ({ state }) => state.data?.ownLodgedList?.state === 'waiting' && RECHECK_MS,
  });

/** A waiting list is checked again whenever it is read, and one that would be refused has only this to say. */
export const willBeRefused = ({ state, warnings }: LodgedFragment): boolean =>
  state === 'waiting' && warnings.some((warning) => warning.startsWith('As things stand it will be refused'));

export function Refused({ tradeDate, warnings, mayDismiss }: LodgedFragment & { mayDismiss?: boolean }) {
  const dismiss = useAction(UNLODGE, () => announce('The refused list is deleted.'));
  return (
    <Notice
      tone="bad"
      title={`The list that you lodged for ${longDate(tradeDate)} was refused. None of it trades.`}
      items={warnings.map(forTheScreen)}
    >
      {mayDismiss && (
        <Button {...ROW_BUTTON} onClick={() => dismiss.mutate({ tradeDate }, orNotify)}>
          Delete it
        </Button>
      )}
    </Notice>
  );
}

export function UnlessAnswered({ id, children }: { id: string; children: ReactNode }) {
  const { data, error } = useLive(ANSWERED, { id });
  return (data ? data.rebalance.managers.at(0)?.lastRound == null : error !== null) && children;
}

interface FateProps {
  id: string;
  tradeDate: string;
  releasedAt?: string | null;
  /** It is another rebalance than the one on the screen, so only a refusal is news. */
  isElsewhere?: boolean;
}

/** What a rebalance did with the list that was lodged for it. A refusal shows until the manager sends it another. */
export function LodgedFate({ id, tradeDate, releasedAt, isElsewhere }: FateProps) {
  const lodged = useLodged(tradeDate).data?.ownLodgedList;
  if (lodged?.rebalanceId !== id) return null;
  if (lodged.state === 'refused')
    return (
      <UnlessAnswered id={id}>
        <Refused {...lodged} mayDismiss={isElsewhere} />
      </UnlessAnswered>
    );
  return (
    !isElsewhere &&
    !releasedAt && (
      <Notice
        tone={lodged.warnings.length > 0 ? 'warn' : 'accent'}
        title="This rebalance opened with the list that you lodged."
        items={lodged.warnings.map(forTheScreen)}
      />
    )
  );
}

export function Waiting({ tradeDate }: { tradeDate: string }) {
  const lodged = useLodged(tradeDate).data?.ownLodgedList;
  if (lodged?.state !== 'waiting') return null;
  const isDoomed = willBeRefused(lodged);
  return (
    <Notice tone={isDoomed ? 'bad' : 'accent'} items={isDoomed ? lodged.warnings.map(forTheScreen) : []}>
      Your list of {plural(lodged.list.trades.length, 'line')} waits for {longDate(tradeDate)}.{' '}
      <Link href="/lodge">See it, change it or take it back</Link>.
    </Notice>
  );
}
