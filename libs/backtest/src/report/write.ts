import { access, constants, mkdir, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { stringify } from 'yaml';
import { writeCsv } from '@netround/tables';
import type { Backtest } from '../backtest';
import type { Config } from '../config/schema';
import { BacktestError } from '../errors';
import type { Interval } from '../intervals';
import { FIGURES } from '../statistics';
import type { StudySummary } from '../study/study';
import type { Tuning } from '../tune/tune';
import { backtestPage, chartsOf } from './backtest-page';
import { svgOf } from './charts';
import { mapChart } from './map-chart';
import { studyPage } from './study-page';
import { tunePage } from './tune-page';

const REPORT = 'report.html';

/** Makes the folder now, so that a long run does not end with nowhere to write. */
export async function prepareOutput(folder: string): Promise<void> {
  try {
    await mkdir(folder, { recursive: true });
    await access(folder, constants.W_OK);
  } catch (error) {
    throw new BacktestError(`The report cannot be written to ${folder}: ${(error as Error).message}`);
  }
}

/** Writes the report and its data files, and gives the report's path. */
export async function writeBacktest(folder: string, backtest: Backtest): Promise<string> {
  const { summary, dates, runs } = backtest;
  const [returns, costs] = chartsOf(backtest, ({ firm }) => firm);
  const figures = summary.protocols.flatMap((protocol) =>
    [{ ...protocol, name: '' }, ...protocol.managers].map((row) => [
      protocol.name,
      row.name,
      ...FIGURES.map((key) => row[key]),
    ]),
  );
  const series = runs.flatMap((run, p) =>
    [run.firm, ...run.managers].flatMap((ledger, i) =>
      (['return', 'cost'] as const).map((key) => ({
        name: `${summary.protocols[p].name} ${i === 0 ? 'firm' : summary.managers[i - 1].name} ${key}`,
        values: ledger[key],
      })),
    ),
  );
  return writeAll(folder, {
    [REPORT]: await backtestPage(backtest),
    'summary.json': jsonOf(summary),
    'summary.csv': writeCsv(['protocol', 'manager', ...FIGURES], figures),
    'daily.csv': writeCsv(
      ['date', ...series.map(({ name }) => name)],
      dates.slice(1).map((date, t) => [date, ...series.map(({ values }) => Number(values[t].toPrecision(10)))]),
    ),
    'return.svg': await svgOf(returns),
    'cost.svg': await svgOf(costs),
    'config.yaml': yamlOf(summary.config),
  });
}

export async function writeTuning(folder: string, tuning: Tuning): Promise<string> {
  const { rows, trials, config, recommended } = tuning.summary;
  const { costWeight, rho, settle, rounds, signal } = recommended;
  const protocols = [rows[2].protocol, signal === 'flow' ? 'flow' : `admm:${rounds}`];
  const ends = (interval?: Interval) => (interval ? [interval.value, interval.low, interval.high] : ['', '', '']);
  return writeAll(folder, {
    [REPORT]: await tunePage(tuning),
    'summary.json': jsonOf(tuning.summary),
    'summary.csv': writeCsv(
      [
        'settings',
        'costWeight',
        'rho',
        'rounds',
        'settle',
        ...FIGURES,
        'recommendedAhead',
        'low',
        'high',
        'protocol',
        'recommendedEarnsMore',
        'earnsMoreLow',
        'earnsMoreHigh',
      ],
      rows.map((row) => [
        ...[row.name, row.costWeight, row.rho, row.rounds, row.settle],
        ...FIGURES.map((key) => row[key]),
        ...[...ends(row.recommendedAhead), row.protocol, ...ends(row.recommendedEarnsMore)],
      ]),
    ),
    'trials.csv': writeCsv(
      ['costWeight', 'rho', 'rounds', 'sharpe', 'protocol'],
      trials.map(({ costWeight, rho, rounds, score, protocol }) => [costWeight, rho, rounds, score, protocol]),
    ),
    'recommended.yaml': yamlOf({
      ...config,
      costWeight,
      rho,
      settle,
      protocols,
      baseline: protocols[0],
      shareLimits: true,
    }),
  });
}

export async function writeStudy(folder: string, { summary }: { summary: StudySummary }): Promise<string> {
  return writeAll(folder, {
    [REPORT]: await studyPage(summary),
    'summary.json': jsonOf(summary),
    'map.svg': await svgOf(mapChart(summary.firms)),
  });
}

async function writeAll(folder: string, files: Record<string, string>): Promise<string> {
  await Promise.all(Object.entries(files).map(([name, text]) => writeFile(join(folder, name), text)));
  return join(folder, REPORT);
}

const jsonOf = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

/** With absolute paths, since those in a config file are read relative to it. */
function yamlOf(config: Config): string {
  const { data, ownAlphas, flow } = config;
  const folder = ownAlphas.folder && resolve(ownAlphas.folder);
  return stringify({
    ...config,
    data: data && resolve(data),
    ownAlphas: { ...ownAlphas, folder },
    flow: { ...flow, history: flow.history && resolve(flow.history) },
  });
}
