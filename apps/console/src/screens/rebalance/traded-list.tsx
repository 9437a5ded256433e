import { graphql } from '../../generated';
import type { PartFragment } from '../../generated/graphql';
import { roundName, sentence } from '../../ui/format';
import { Badge } from '../../ui/marks';

graphql(`
  fragment Part on Participant {
    id
    name
    nav
    lastRound
    final
    out
    tradedRound
    undecided
    likelySlip
  }
`);

/** Which of a manager's lists trades, or why none does. */
export function TradedList({ out, undecided, tradedRound, lastRound }: PartFragment) {
  if (out) return <Badge tone="warn">{sentence(out)}</Badge>;
  if (undecided) return <Badge tone="bad">Undecided</Badge>;
  if (tradedRound != null) return <Badge tone="good">{roundName(tradedRound)}</Badge>;
  return <Badge tone="dim">{lastRound == null ? 'Sat out' : 'None'}</Badge>;
}
