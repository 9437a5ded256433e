import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { resolveConfig } from '../config/load';
import { syntheticMarket } from '../market/synthetic';
import { randomStream } from '../random';

/** A made-up history with `days` trade dates and 42 more for the windows. */
export const smallHistory = (assets, days) =>
  syntheticMarket(resolveConfig({ syntheticMarket: { assets, days } })).history;

/** A history in January 2024 from columns of prices, with a volume of a million dollars unless one is given. */
export function historyOf(close, volume = {}) {
  const symbols = Object.keys(close);
  const dates = close[symbols[0]].map((_, t) => `2024-01-${String(t + 1).padStart(2, '0')}`);
  return {
    label: 'test',
    synthetic: false,
    dates,
    symbols,
    close: symbols.map((symbol) => Float64Array.from(close[symbol])),
    dollarVolume: symbols.map((symbol) => Float64Array.from(volume[symbol] ?? dates.map(() => 1e6))),
    locate: (day) => `close.csv, row ${day + 2}`,
    notes: [],
  };
}

/** Alphas of pure noise for every date and symbol of a history. */
export function noiseAlphas(name, { dates, symbols }) {
  const columns = symbols.map((symbol) => {
    const random = randomStream(1, name + symbol);
    return Float64Array.from(dates, () => 1e-3 * random.normal());
  });
  return { name, file: `${name}.csv`, dates, symbols, columns };
}

export const panelText = (dates, symbols, columns) =>
  [
    ['date', ...symbols],
    ...dates.map((date, t) => [date, ...columns.map((column) => (isNaN(column[t]) ? '' : column[t]))]),
  ]
    .map((row) => `${row.join(',')}\n`)
    .join('');

export const marketFiles = ({ dates, symbols, close, dollarVolume }) => ({
  'close.csv': panelText(dates, symbols, close),
  'volume.csv': panelText(dates, symbols, dollarVolume),
});

/** A folder of files that is removed when the test ends. */
export function folderOf(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'netround-backtest-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content as string);
  }
  return folder;
}

export const average = (values) => values.reduce((a, b) => a + b, 0) / values.length;

export function covariance(a, b) {
  const [meanA, meanB] = [average(a), average(b)];
  return a.reduce((total, x, i) => total + (x - meanA) * (b[i] - meanB), 0) / (a.length - 1);
}

export const correlation = (a, b) => covariance(a, b) / Math.sqrt(covariance(a, a) * covariance(b, b));
