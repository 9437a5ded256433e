import { mean } from '../numbers';
import type { Ledger } from '../statistics';
import type { Interval } from '../tune/intervals';
import { isSame } from '../tune/search';
import type { TuneRow, Tuning } from '../tune/tune';
import { costChart, type Line, returnChart } from './charts';
import { change, decimal, html, percent, signed, table, whole } from './html';
import { figures, keyed, page, tiles } from './page';

const ROW_LABELS: Record<TuneRow['name'], string> = {
  recommended: 'Recommended',
  paper: "The paper's",
  alone: 'Managers alone, tuned',
};

export function tunePage({ summary, dates, runs }: Tuning): Promise<string> {
  const { recommended, verdict, beatsAlone, training, heldOut, rows, trials } = summary;
  const lines = (key: keyof Ledger): Line[] =>
    runs.map((seeds, r) => ({
      name: ROW_LABELS[rows[r].name],
      daily: seeds[0].firm[key].map((_, t) => mean(seeds.map(({ firm }) => firm[key][t]))),
    }));
  const between = ({ low, high }: Interval, show: (value: number) => string) =>
    html`<span class="muted">(${show(low)} to ${show(high)})</span>`;
  const described = ({ from, to, days, seeds }: typeof training): string =>
    `${from} to ${to}, ${whole(days)} days, with ${seeds.length > 1 ? 'seeds' : 'seed'} ${seeds.join(', ')}`;

  const heldOutRows = rows.map((row, r) => [
    keyed(ROW_LABELS[row.name], r),
    row.costWeight,
    ...(row.rounds > 0 ? [row.rho, row.rounds, row.settle] : ['–', 0, '–']),
    ...[row.return, row.volatility, row.cost].map((fraction) => percent(fraction)),
    html`${decimal(row.returnOverVolatility)} ${between(row.interval, decimal)}`,
    row.recommendedAhead && html`${change(row.recommendedAhead.value)} ${between(row.recommendedAhead, signed)}`,
  ]);
  const trialRows = trials
    .toSorted((a, b) => b.score - a.score)
    .map((trial) => {
      const chosen = rows.find((row) => row.name !== 'paper' && isSame(row, trial));
      const name = chosen ? ROW_LABELS[chosen.name] : trial.rounds > 0 ? 'Rounds' : 'Managers alone';
      const label = chosen ? name : html`<span class="muted">${name}</span>`;
      return [label, trial.costWeight, trial.rounds > 0 ? trial.rho : '–', trial.rounds, decimal(trial.score)];
    });
  const settings = ['Settings', 'Cost weight', 'rho', 'Rounds'];

  return page('Recommended settings', summary, [
    tiles([
      ['Cost weight', String(recommended.costWeight), 'for the firm and for each manager'],
      ['rho', String(recommended.rho), 'the penalty on moving a list'],
      ['Rounds', String(recommended.rounds), 'after the opening'],
      ['Settle', recommended.settle, 'the rule that these were measured with'],
    ]),
    html`<section>
      <h2>On the held-out days</h2>
      ${beatsAlone ? html`<p>${verdict}</p>` : html`<aside>${verdict}</aside>`}
      ${table(
        [
          ...settings,
          'Settle',
          'Return',
          'Volatility',
          'Trading cost',
          'Return over volatility',
          'Recommended is ahead by',
        ],
        heldOutRows,
      )}
      <p class="muted">
        ${described(heldOut)}. The search saw none of these days. Figures are annual, and means over the seeds. In
        brackets are 95% intervals from a bootstrap of seeds and blocks of days. Those of the last column are paired.
      </p>
      ${figures(returnChart(dates, lines('return')), costChart(dates, lines('cost')))}
    </section>`,
    html`<section>
      <h2>What was tried</h2>
      <p class="muted">${described(training)}, each on its own stretch of those days.</p>
      ${table([...settings, 'Sharpe ratio'], trialRows)}
    </section>`,
  ]);
}
