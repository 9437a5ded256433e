import { request } from '../../api/request';
import { graphql } from '../../generated';
import type { PartFragment } from '../../generated/graphql';
import { roundName } from '../../ui/format';
import { ListForm } from './list/list-form';
import type { Destination } from './list/use-reading';
import { useLodged } from './lodged';

const PREVIEW = graphql(`
  mutation Preview(
    $id: ID!
    $round: Int!
    $file: FileInput!
    $confirmSize: Boolean
    $final: Boolean
    $least: Float
    $urgency: Float
    $unlisted: SubmissionUnlisted
  ) {
    list: previewFile(
      id: $id
      round: $round
      file: $file
      confirmSize: $confirmSize
      final: $final
      least: $least
      urgency: $urgency
      unlisted: $unlisted
      amend: true
    ) {
      unit
      warnings
      trades {
        symbol
        amount
      }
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
const SUBMIT = graphql(`
  mutation Submit(
    $id: ID!
    $round: Int!
    $file: FileInput!
    $confirmSize: Boolean
    $final: Boolean
    $least: Float
    $urgency: Float
    $unlisted: SubmissionUnlisted
  ) {
    submitFile(
      id: $id
      round: $round
      file: $file
      confirmSize: $confirmSize
      final: $final
      least: $least
      urgency: $urgency
      unlisted: $unlisted
      amend: true
    ) {
      warnings
    }
  }
`);

interface Props {
  id: string;
  tradeDate: string;
  round: number;
  me: PartFragment;
  isFlexible: boolean;
}

/** A person's list is their word and no answer to one round's signal, so it goes as a correction, to whichever round is open. */
export function SendList({ id, tradeDate, round, me, isFlexible }: Props) {
  const hasEarlier = me.lastRound != null && !me.out;
  const lodged = useLodged(tradeDate).data?.ownLodgedList;
  const refused = lodged?.state === 'refused' && lodged.rebalanceId === id && me.lastRound == null;
  const destination: Destination = {
    key: `${id} ${round} ${me.out}`,
    preview: async (sending) => {
      const { list } = await request(PREVIEW, { id, round, ...sending });
      return { ...list, priced: list };
    },
    send: async (sending) => (await request(SUBMIT, { id, round, ...sending })).submitFile.warnings,
  };
  return (
    <ListForm
      title={
        me.final || isFlexible
          ? `Correct your ${isFlexible ? 'flexible' : 'final'} list`
          : `Your list for ${round === 0 ? 'the opening' : roundName(round).toLowerCase()}`
      }
      note={hasEarlier && 'Once it is submitted, no earlier list of yours can trade'}
      tradeDate={tradeDate}
      rebalanceId={id}
      destination={destination}
      usualMode={isFlexible ? 'flexible' : hasEarlier && !me.final ? 'answered' : 'final'}
      isOpening={round === 0}
      standing={refused ? lodged.list : undefined}
      words={{
        submit: 'Submit this list',
        done: 'Your list is in.',
        stillStands: hasEarlier && 'Your earlier list still stands. Mend this one, or withdraw.',
      }}
    />
  );
}
