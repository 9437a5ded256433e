import type { FirmResult, NetroundClient, RoundView } from '@netround/client';
import { basisPoints, dollars, table } from './output';

const POLL_SECONDS = 0.2;

/** Follows a rebalance to its end, and tells of each round as it closes. */
export async function watch(desk: NetroundClient, id: string, say: (line: string) => void): Promise<FirmResult> {
  const invited = (await desk.rebalance(id)).managers.length;
  for (let told = 0; ;) {
    const result = await desk.result(id, POLL_SECONDS);
    const closed = (await desk.rounds(id)).rounds.filter(({ summary }) => summary);
    for (const round of closed.slice(told)) say(describeRound(round, invited));
    told = closed.length;
    if (result) return result;
  }
}

function describeRound({ round, answered, summary }: RoundView, invited: number): string {
  const name = (round === 0 ? 'Opening' : `Round ${round}`).padEnd(9);
  const { cost, breaches } = summary!;
  const outside = breaches.length > 0 ? `, past ${breaches.length} of the firm's limits` : '';
  return `${name} ${answered.length} of ${invited} lists in; their net would cost ${basisPoints(cost)}${outside}`;
}

export function describeResult({
  status,
  nav,
  cost,
  savings,
  settlement,
  breaches,
  note,
}: Omit<FirmResult, 'id' | 'net' | 'basis'>): string {
  if (!cost || !savings || !settlement) return `The rebalance is ${status}.${note ? ` ${note}` : ''}`;
  const row = (name: string, fraction: number, saved?: number): string[] => [
    name,
    basisPoints(fraction),
    dollars(fraction * nav),
    saved === undefined ? '' : dollars(saved * nav),
  ];
  const lines = [
    table(
      ['Estimated trading cost', 'Of NAV', 'Dollars', 'Saved'],
      [
        row(savings.isCrossingAtLeast ? 'Not netted, at least' : 'Not netted', cost.unnetted),
        row('Netted', cost.opening, savings.crossing),
        row('After the rounds', cost.final, savings.rounds),
      ],
    ),
    settlement.explanation,
  ];
  const givenUp = (alpha: number | null): string =>
    alpha === null
      ? ''
      : alpha > 0
        ? ` For it the managers give up at most ${dollars(alpha * nav)} of a day's alpha.`
        : ` The managers also gain at least ${dollars(-alpha * nav)} of a day's alpha.`;
  if (savings.shadow !== null)
    lines.push(`The rounds would have saved ${dollars(savings.shadow * nav)}.${givenUp(savings.shadowAlphaGivenUp)}`);
  else if (settlement.round > 0) lines.push(`The rounds' saving counts cost only.${givenUp(savings.alphaGivenUp)}`);
  for (const { limit, symbol, sector, value, bound } of breaches) {
    const what = [limit, symbol ?? sector].filter(Boolean).join(' in ');
    lines.push(`Breach: ${what} is ${value.toPrecision(4)}, against a limit of ${bound}.`);
  }
  if (status === 'needs_review') lines.push('It needs review: an admin must accept or cancel it.');
  return lines.join('\n');
}
