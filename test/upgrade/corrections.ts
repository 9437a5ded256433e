import type { Answers } from './answers';

interface Correction {
  readonly why: string;
  readonly path: RegExp;
  /** Turns the body that a release gave into the right one, and leaves a right one as it is. */
  readonly mend: (body: never) => unknown;
}

const NOT_FINAL = 'NOT FINAL: do not book. These allocations change with each fill until the rebalance is booked';

/** The only values in which today's answers may differ from a release's. */
const CORRECTIONS: Correction[] = [
  {
    why: 'An allocation that states its net money is of AllocType 1, calculated.',
    path: /allocations\?format=fix$/,
    mend: (messages: Record<string, string[]>[]) => messages.map((message) => ({ ...message, 626: ['1'] })),
  },
  {
    why: 'Allocations that are not booked say so, and their AllocID changes with them. SecondaryAllocID has the old one.',
    path: /allocations\?format=fix$/,
    mend: (messages: Record<string, string[]>[]) =>
      messages.map(({ 70: id, 58: text = [], ...rest }) => ({
        793: id,
        ...rest,
        58: text[0]?.startsWith(NOT_FINAL) ? text : [[NOT_FINAL, ...text].join('. ')],
      })),
  },
  {
    why: 'Few Interactive Brokers accounts may send SSHORT, so a basket has it only with shortAction=SSHORT.',
    path: /orders\?format=ib$/,
    mend: (rows: { Action: string }[]) => rows.map((row) => ({ ...row, Action: row.Action.replace('SSHORT', 'SELL') })),
  },
];

export function corrected(answers: Answers): Answers {
  const entries = Object.entries(answers).map(([question, { status, body }]) => {
    const due = CORRECTIONS.filter(({ path }) => status === 200 && path.test(question));
    return [question, { status, body: due.reduce((soFar, { mend }) => mend(soFar as never), body) }];
  });
  return Object.fromEntries(entries);
}
