import { mean } from '../numbers';
import type { Ledger } from '../statistics';
import type { PartSummary } from '../tune/parts';
import { type Candidate, isSame } from '../tune/search';
import type { TuneRow, Tuning } from '../tune/tune';
import { costChart, type Line, returnChart } from './charts';
import { decimal, html, lead, percent, table, whole } from './html';
import { figures, keyed, page, tiles } from './page';

const ROW_LABELS: Record<TuneRow['name'], string> = {
  recommended: 'Recommended',
  paper: "The paper's",
  alone: 'Best alone',
  deaf: 'Deaf control',
  otherSignal: 'The other signal',
};

const rhoOf = ({ method, rho }: Candidate) => (method === 'admm' || method === 'deaf' ? rho : '–');

const described = ({ from, to, daysEach, seeds }: PartSummary): string =>
  `${from} to ${to}, with ${seeds.length > 1 ? `seeds ${seeds.join(', ')}, each` : `seed ${seeds[0]},`} on ${whole(daysEach)} days`;

export function tunePage({ summary, dates, runs }: Tuning): Promise<string> {
  const { recommended, training, heldOut, rows, trials, config } = summary;
  const lines = (key: keyof Ledger): Line[] =>
    runs.map((seeds, r) => ({
      name: ROW_LABELS[rows[r].name],
      daily: config.tune.heldOutRun
        ? Float64Array.from(seeds.flatMap(({ firm }) => [...firm[key]]))
        : seeds[0].firm[key].map((_, t) => mean(seeds.map(({ firm }) => firm[key][t]))),
    }));

  const heldOutRows = rows.map((row, r) => [
    keyed(ROW_LABELS[row.name], r),
    row.protocol,
    rhoOf(row),
    ...[row.return, row.volatility, row.cost].map((fraction) => percent(fraction)),
    decimal(row.returnOverVolatility),
    ...(config.limits ? [percent(row.breachShare, 1)] : []),
    row.recommendedEarnsMore && lead(row.recommendedEarnsMore, 100),
    row.recommendedAhead && lead(row.recommendedAhead),
  ]);
  const trialRows = trials
    .toSorted((a, b) => b.score - a.score)
    .map((trial) => {
      const chosen = rows.find((row) => row.name !== 'paper' && isSame(row, trial));
      return [trial.protocol, chosen && ROW_LABELS[chosen.name], rhoOf(trial), decimal(trial.score)];
    });
  const head = [
    ...['Settings', 'Protocol', 'rho', 'Return', 'Volatility', 'Trading cost', 'Return over volatility'],
    ...(config.limits ? ['Days in breach'] : []),
    ...['Recommended earns more by, points a year', 'Recommended is ahead in the ratio by'],
  ];

  return page('Recommended settings', summary, [
    tiles([
      ['Signal', recommended.signal, recommended.signal === 'flow' ? 'prices what must trade' : 'prices the whole net'],
      ['Cost weight', String(recommended.costWeight), 'for the firm and each manager'],
      ['rho', String(recommended.rho), `for ${recommended.managers} lists`],
      ['Rounds', String(recommended.rounds), 'after the opening'],
      ['Settle', recommended.settle, 'the rule that was measured'],
    ]),
    html`<section>
      <h2>On the held-out days</h2>
      <p class="muted">
        Best alone is the stronger of independent and smooth managers, each tuned. The deaf control runs the tuned
        rounds with each manager hearing only its own list: what it gains is not from cooperation.
        ${config.limits && 'In both, each manager keeps to its share of the firm limits.'}
      </p>
      ${table(head, heldOutRows)}
      <p class="muted">
        ${described(heldOut)}. The search saw none of these days. Figures are annual, and means over the seeds. In
        brackets are 95% intervals, paired by seed and day.
      </p>
      ${figures(returnChart(dates, lines('return')), costChart(dates, lines('cost')))}
    </section>`,
    html`<section>
      <h2>What was tried</h2>
      <p class="muted">${described(training)}.</p>
      ${table(['Protocol', 'Chosen as', 'rho', 'Sharpe ratio'], trialRows)}
    </section>`,
  ]);
}
