import type { Backtest, BacktestSummary, ProtocolSummary } from '../backtest';
import type { Method } from '../config/protocols';
import type { Run } from '../run/simulate';
import type { Figures, Ledger } from '../statistics';
import { type Chart, costChart, returnChart } from './charts';
import { change, type Content, decimal, dollars, type Html, html, lead, percent, table, whole } from './html';
import { figures, keyed, page, tiles } from './page';

const METHODS: Record<Method, string> = {
  independent: 'With independent, each manager solves alone.',
  smooth: 'With smooth, each is alone and trades only part of the way to its aim.',
  deaf: 'With deaf:K, each answers K rounds of prices made from its own list only.',
  admm: 'With admm:K they answer K rounds of prices.',
  flow: 'With flow they answer one round that prices only the forced flow.',
  flexible: 'With flexible:K the service answers K rounds for them, by holding back costly lines.',
  joint: 'With joint, one solver has all their problems.',
};

export function backtestPage(backtest: Backtest): Promise<string> {
  const { summary } = backtest;
  const { managers, config } = summary;
  const protocols = rowsOf(backtest).map(({ protocol }) => protocol);
  const baseline = summary.baseline ?? protocols[0];
  const others = protocols.filter((protocol) => protocol !== baseline);

  return page('Backtest of trading together', summary, [
    tiles(protocols.map((protocol) => tileOf(protocol, summary.baseline))),
    html`<section>
      <h2>The firm</h2>
      <p class="muted">
        Annual figures, after costs. ${managers.length} managers, seed ${config.seed}, cost weight ${config.costWeight},
        rho ${config.rho}, settled on the ${config.settle} round.
        ${Object.entries(METHODS).map(([method, meaning]) => protocols.some(({ name }) => name.startsWith(method)) && `${meaning} `)}
        In each, only the net trades. In brackets above are 95% intervals, which allow for other days but not for other
        managers.
      </p>
      ${figuresTable(protocols, (protocol) => protocol)}
      ${
        config.limits &&
        html`<p class="muted">
          Days on which the net broke a firm limit:
          ${protocols.map(({ name, breachDays }) => `${name} ${whole(breachDays)}`).join(', ')}.
        </p>`
      }
      ${
        protocols[0].forced &&
        html`<p class="muted">
          The forced sleeve's part of the trading cost, and the return that it missed by trading late:
          ${protocols.map(({ name, forced }) => `${name} ${percent(forced!.cost)} and ${percent(forced!.delay)}`).join(', ')}.
        </p>`
      }
      ${figures(...chartsOf(backtest, ({ firm }) => firm))}
    </section>`,
    others.length > 0 && winnersSection(summary, baseline, others),
    html`<section>
      <h2>The managers</h2>
      <p class="muted">A manager's cost is its share of the net's. A trade against the net is paid.</p>
      ${managers.map((_, i) => managerArticle(backtest, i))}
    </section>`,
  ]);
}

/** Cumulative return and cumulative cost of one ledger, with a line for each protocol. */
export function chartsOf(backtest: Backtest, pick: (run: Run) => Ledger): [Chart, Chart] {
  const lines = (key: keyof Ledger) =>
    rowsOf(backtest).map(({ protocol, run }) => ({ name: protocol.name, daily: pick(run)[key] }));
  return [returnChart(backtest.dates, lines('return')), costChart(backtest.dates, lines('cost'))];
}

/** The protocols that were asked for, then the baseline if it is not one of them. */
function rowsOf({
  summary: { protocols, baseline },
  runs,
  baselineRun,
}: Backtest): { protocol: ProtocolSummary; run: Run }[] {
  const rows = protocols.map((protocol, p) => ({ protocol, run: runs[p] }));
  return baseline && !protocols.includes(baseline) ? [...rows, { protocol: baseline, run: baselineRun! }] : rows;
}

function tileOf(
  { name, return: earned, overBaseline }: ProtocolSummary,
  baseline?: ProtocolSummary,
): [string, string, Content] {
  const against = overBaseline
    ? html`${lead(overBaseline.return, 100)} points on ${baseline?.name}`
    : baseline && 'The baseline';
  return [name, percent(earned), html`return a year, after costs<br />${against}`];
}

const COLUMNS: readonly (readonly [string, (figures: Figures) => string])[] = [
  ['Return', (f) => percent(f.return)],
  ['Volatility', (f) => percent(f.volatility)],
  ['Return over volatility', (f) => decimal(f.returnOverVolatility)],
  ['Sharpe ratio', (f) => decimal(f.sharpe)],
  ['Trading cost', (f) => percent(f.cost)],
  ['Borrow cost', (f) => percent(f.borrowCost)],
  ['Turnover', (f) => `${decimal(f.turnover, 1)}×`],
  ['Worst drawdown', (f) => percent(f.maxDrawdown, 1)],
];

const figuresTable = (protocols: readonly ProtocolSummary[], pick: (protocol: ProtocolSummary) => Figures): Html =>
  table(
    ['Protocol', ...COLUMNS.map(([name]) => name)],
    protocols.map((protocol, p) => [keyed(protocol.name, p), ...COLUMNS.map(([, show]) => show(pick(protocol)))]),
  );

function winnersSection({ managers }: BacktestSummary, baseline: ProtocolSummary, others: ProtocolSummary[]): Html {
  const rows = managers.flatMap(({ name }, i) =>
    others.map((protocol, p): Content[] => {
      const gain = (key: keyof Figures): number => protocol.managers[i][key] - baseline.managers[i][key];
      return [
        p === 0 && name,
        protocol.name,
        change(100 * gain('return')),
        change(gain('returnOverVolatility')),
        change(100 * gain('cost'), 'lower'),
      ];
    }),
  );
  return html`<section>
    <h2>Who gained and who lost</h2>
    <p>${winnersAndLosers(baseline, others).join(' ')}</p>
    ${table(['Manager', 'Protocol', 'Return, points a year', 'Return over volatility', 'Trading cost, points a year'], rows)}
    <p class="muted">
      Each is the change from ${baseline.name}. Trading together does not promise every manager a gain.
    </p>
  </section>`;
}

/** Names the managers who earned less than in the baseline, with one sentence for the protocols that harmed the same ones. */
function winnersAndLosers(baseline: ProtocolSummary, others: ProtocolSummary[]): string[] {
  const list = new Intl.ListFormat('en-GB');
  const byLosers = new Map<string, string[]>();
  for (const { name, managers } of others) {
    const losers = managers.filter((manager, i) => manager.return < baseline.managers[i].return);
    const who = list.format(losers.map((manager) => manager.name)) || 'No manager';
    byLosers.set(who, [...(byLosers.get(who) ?? []), name]);
  }
  return [...byLosers].map(
    ([who, names]) => `${who} earned less with ${list.format(names)} than with ${baseline.name}.`,
  );
}

function managerArticle(backtest: Backtest, i: number): Html {
  const { name, nav, riskTarget, assets, ic, autocorrelation = 0 } = backtest.summary.managers[i];
  const alphas =
    ic === undefined ? 'its own alphas' : `IC ${decimal(ic, 3)} · autocorrelation ${decimal(autocorrelation)}`;
  return html`<article>
    <h3>${name}</h3>
    <p class="muted">
      ${dollars(nav)} at the start · risk target ${percent(riskTarget, 1)} · ${assets} stocks · ${alphas}
    </p>
    ${figuresTable(
      rowsOf(backtest).map(({ protocol }) => protocol),
      ({ managers }) => managers[i],
    )}
    ${figures(...chartsOf(backtest, ({ managers }) => managers[i]))}
  </article>`;
}
