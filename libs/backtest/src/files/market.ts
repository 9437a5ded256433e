import { basename, resolve } from 'node:path';
import { readRates, readSectors } from '@netround/tables';
import type { Config } from '../config/schema';
import { BacktestError } from '../errors';
import type { History } from '../market/history';
import { readTable, symbolFinder, type TableFile, tablesIn } from './folder';
import { type Prices, readBeside, readHistoryFiles, readPanels } from './prices';

/** What a file is, by its name. FRED names a download after its series. */
const ROLES = {
  close: /^close$/i,
  volume: /^volume$/i,
  spread: /^spreads?(_bps)?$/i,
  rates: /^(rates|dtb3|dgs3mo)$/i,
  sectors: /^sectors$/i,
};

/** A wider spread than this is in the wrong unit. */
const MAX_SPREAD = 0.5;

type Part<Key extends keyof History> = Pick<History, Key | 'notes'>;

/** Reads a folder of wide panels, or of histories. */
export async function readMarketFolder(folder: string, config: Config): Promise<History> {
  const { files, notes: unread } = await tablesIn(folder);
  const [close, volume, spread, rates, sectors] = Object.values(ROLES).map((role) => {
    const [file, twin] = files.filter(({ stem }) => role.test(stem));
    if (twin) throw new BacktestError(`${file.path} and ${twin.path} stand for the same table. Keep one of them.`);
    return file as TableFile | undefined;
  });
  const others = files.filter(({ stem }) => !Object.values(ROLES).some((role) => role.test(stem)));

  if (!close !== !volume || (!close && others.length === 0)) {
    throw new BacktestError(
      `${folder} has no ${close ? 'volume' : 'close'}.csv. It needs close.csv and volume.csv, with a column for each ` +
        ['symbol, or else files of prices and volumes by date, such as AAPL.csv.', ...unread].join(' '),
    );
  }
  const prices = close && volume ? await readPanels(close, volume, config) : await readHistoryFiles(others, config);
  const parts = [
    prices,
    { notes: [...unread, ...(close ? others.map(({ path }) => `${path} is not read.`) : [])] },
    await spreadsOf(spread, prices, config),
    await ratesOf(rates, prices, config),
    await sectorsOf(sectors, prices, config),
  ] as const;
  return {
    label: `Prices from the folder "${basename(resolve(folder))}"`,
    synthetic: false,
    ...{ ...prices, ...parts[2], ...parts[3], ...parts[4] },
    notes: parts.flatMap(({ notes }) => notes),
  };
}

async function spreadsOf(file: TableFile | undefined, prices: Prices, config: Config): Promise<Part<'spread'>> {
  if (!file) return { notes: [] };
  const unit = /_bps$/i.test(file.stem) ? 1e-4 : 1;
  const { columns, notes } = await readBeside(file, prices, config, (spread) => {
    if (spread < 0) return `the spread ${spread} is negative`;
    const hint = 'write 5 basis points as 0.0005, or as 5 in a file named spread_bps';
    return spread * unit > MAX_SPREAD && `the spread ${spread} is in the wrong unit: ${hint}`;
  });
  return { spread: columns.map((column) => column.map((spread) => spread * unit)), notes };
}

/** Each date takes the latest rate on or before it. */
async function ratesOf(file: TableFile | undefined, { dates }: Prices, config: Config): Promise<Part<'rates'>> {
  if (config.market.riskFreeRate !== undefined) return { notes: [] };
  if (!file)
    return { notes: ['There is no rates file, so the risk-free rate is 0. To change that, set market.riskFreeRate.'] };

  const given = await readTable(file, readRates, config);
  let [next, rate] = [0, NaN];
  const rates = Float64Array.from(dates, (date) => {
    for (; given.dates[next] <= date; next++)
      if (!Number.isNaN(given.annualRates[next])) rate = given.annualRates[next];
    return rate;
  });
  const end = given.dates.at(-1)!;
  const early = end < dates.at(-1)! ? [`${file.path} ends on ${end}. Later dates take its last rate.`] : [];
  return { rates, notes: [...given.warnings, ...early] };
}

async function sectorsOf(file: TableFile | undefined, { symbols }: Prices, config: Config): Promise<Part<'sectors'>> {
  if (!file) return { notes: [] };
  const { sectors, warnings } = await readTable(file, readSectors, config);
  const [find, names] = [symbolFinder([...sectors.keys()]), [...sectors.values()]];
  return { sectors: symbols.map((symbol) => names[find(symbol)]), notes: warnings };
}
