import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { stringify } from 'yaml';
import type { DataCounts } from '../market/market';
import type { SetupSummary } from '../setup';
import type { Verdict } from '../verdict';
import { type Chart, colourOf } from './charts';
import { type Content, Html, html, percent, table, whole } from './html';
import { STYLE } from './style';

/** Runs in the page: draws each figure from the JSON inside it. */
const DRAW = `
for (const figure of document.querySelectorAll('figure')) {
  const { option, unit } = JSON.parse(figure.querySelector('script').textContent);
  const chart = echarts.init(figure.querySelector('div'), null, { renderer: 'svg' });
  const tooltip = { trigger: 'axis', confine: true, valueFormatter: (value) => value.toFixed(2) + unit };
  chart.setOption({ ...option, tooltip });
  new ResizeObserver(() => chart.resize()).observe(figure);
}`;

/** The page holds a firm's results, and may fetch nothing. */
const POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

/** One self-contained page: heading, verdict, warnings, `body`, and the account of the data. */
export async function page(title: string, summary: SetupSummary & Partial<Verdict>, body: Content): Promise<string> {
  const echarts = await readFile(createRequire(import.meta.url).resolve('echarts/dist/echarts.common.min'), 'utf8');
  const { data, from, to, days, assets, warnings, verdict } = summary;
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta http-equiv="Content-Security-Policy" content="${POLICY}" />
        <title>${title} · netround</title>
        ${new Html(`<style>${STYLE}</style>`)}
      </head>
      <body>
        <main>
          <header>
            <p>netround</p>
            <h1>${title}</h1>
            <p class="muted">
              ${data.label} · ${from} to ${to} · ${whole(days)} trading days · ${whole(assets)} stocks
            </p>
            ${verdict && html`<p class="verdict">${verdict}</p>`}
            ${warnings.map((warning) => html`<aside>${warning}</aside>`)}
          </header>
          ${body} ${dataSection(summary)}
        </main>
        ${new Html(`<script>${echarts}</script><script>${DRAW}</script>`)}
      </body>
    </html>`.text;
}

export function figures(...charts: Chart[]): Html {
  const figure = (chart: Chart): Html => {
    const json = JSON.stringify(chart).replaceAll('<', '\\u003c');
    return html`<figure>
      <div role="img" aria-label="${chart.title}"></div>
      ${new Html(`<script type="application/json">${json}</script>`)}
    </figure>`;
  };
  return html`<div class="pair">${charts.map(figure)}</div>`;
}

export const tiles = (items: readonly (readonly [label: string, value: string, detail: Content])[]): Html =>
  html`<div class="tiles">
    ${items.map(
      ([label, value, detail]) =>
        html`<div class="tile">${label}<b>${value}</b><span class="muted">${detail}</span></div>`,
    )}
  </div>`;

/** A row's name, after the colour of its line. */
export const keyed = (name: string, line: number): Html =>
  html`<span class="key" style="background: ${colourOf(line)}"></span>${name}`;

function dataSection({ data, notes, config }: SetupSummary): Html {
  const { maxGap, spread } = config.market;
  const rules: Record<keyof DataCounts, string> = {
    leftOut: 'Stocks left out, having no price on the first day or, where listings join, on any day',
    listings: 'Listings: a stock joins on the day of its first price',
    delistings: `Delistings: after more than ${maxGap} days without a price, the position becomes cash at the last one`,
    gaps: 'Gaps: days on which a stock has no price. It keeps its last one, and is not traded',
    zeroVolumes: 'Zero volumes: days on which a stock is held but not traded',
    missingVolumes: 'Missing volumes: days on which a stock takes its last volume',
    assumedSpreads: `Days on which a stock has no spread, and ${percent(spread, 3)} is assumed`,
    jumps: 'Prices that more than tripled, or lost two thirds, in a day. They are used as given',
  };
  const rows = Object.entries(rules).map(([key, rule]) => [rule, whole(data.counts[key as keyof DataCounts])]);
  return html`<section class="rules">
    <h2>Data and settings</h2>
    ${table(['Rule', 'Count'], rows)}
    ${
      notes.length > 0 &&
      html`<ul class="muted">
        ${notes.map((note) => html`<li>${note}</li>`)}
      </ul>`
    }
    <details>
      <summary>Every setting of this run, as a config file</summary>
      <pre>${stringify(config)}</pre>
    </details>
  </section>`;
}
