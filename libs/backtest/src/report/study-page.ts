import { STUDY_ROWS, type StudyCell, type StudySummary } from '../study/study';
import type { Lead } from '../verdict';
import { decimal, type Html, html, lead, percent, table, whole } from './html';
import { mapChart, STUDY_LABELS } from './map-chart';
import { figures, page } from './page';

export function studyPage(summary: StudySummary): Promise<string> {
  const { firms, flexible, training, heldOut } = summary;
  const ratio = ({ returnOverVolatility }: Lead): Html => lead(returnOverVolatility);
  const map = firms.map(({ name, rows, tunedOverDeaf, flowOverTuned }) => [
    name,
    ...[rows.tuned.overAlone, rows.console.overAlone, tunedOverDeaf, flowOverTuned].map(ratio),
  ]);
  const flexed = flexible.map(({ name, finalCost, saving, delay, gain }) => [
    name,
    percent(finalCost),
    lead(saving, 100),
    lead(delay, 100, 'lower'),
    lead(gain, 100),
  ]);

  return page('Where the rounds pay', summary, [
    html`<section class="map">
      <h2>The map</h2>
      <p class="muted">
        Each firm was tuned on days from ${training.from} to ${training.to}, with seeds ${training.seeds.join(', ')}. It
        was then measured with ${heldOut.seeds.length} other seeds, each on days of its own between ${heldOut.from} and
        ${heldOut.to}. The table has differences in return over volatility. In brackets are 95% intervals, paired by
        seed, and a figure is coloured when its interval leaves out zero.
      </p>
      ${figures(mapChart(firms))}
      ${table(['Firm', 'Tuned rounds less best alone', "The console's less best alone", 'Tuned rounds less their deaf control', 'Flow signal less tuned rounds'], map)}
    </section>`,
    html`<section>
      <h2>Flexible lists</h2>
      <p class="muted">
        The console's settings, beside the same lists sent as final. Changes are in points a year. The cost of delay is
        the return before trading cost that was lost.
      </p>
      ${table(['Who is flexible', 'Trading cost when final', 'Cost saved', 'Cost of delay', 'Return after costs'], flexed)}
    </section>`,
    html`<section>
      <h2>Each firm</h2>
      <p class="muted">Annual figures, as means over the seeds. The last two columns are leads over the best alone.</p>
      ${firms.map(firmArticle)}
    </section>`,
  ]);
}

function firmArticle({ name, rows, limits, daysEach }: StudyCell): Html {
  const head = ['Settings', 'Protocol', 'rho', 'Return', 'Trading cost', 'Return over volatility'];
  const body = STUDY_ROWS.map((key) => {
    const [row, isAlone] = [rows[key], key.startsWith('alone')];
    return [
      ...[STUDY_LABELS[key], row.protocol, isAlone ? '–' : row.rho],
      ...[percent(row.return), percent(row.cost), decimal(row.returnOverVolatility)],
      ...(limits ? [percent(row.breachShare, 1)] : []),
      ...(isAlone ? ['', ''] : [lead(row.overAlone.return, 100), lead(row.overAlone.returnOverVolatility)]),
    ];
  });
  return html`<article>
    <h3>${name}</h3>
    <p class="muted">${whole(daysEach)} days for each seed</p>
    ${table([...head, ...(limits ? ['Days in breach'] : []), 'Lead in return, points', 'Lead in the ratio'], body)}
  </article>`;
}
