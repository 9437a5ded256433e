import { type History as SymbolHistory, readHistories, readPanel } from '@netround/tables';
import type { Config } from '../config/schema';
import { BacktestError } from '../errors';
import type { History } from '../market/history';
import { checkCells, columnAt, positionsOf, readTable, someOf, symbolFinder, type TableFile } from './folder';
import { inDollars } from './volume';

export type Prices = Pick<History, 'dates' | 'symbols' | 'close' | 'dollarVolume' | 'locate' | 'notes'>;

/** The calendar is the dates on which some stock has a close, which leaves out a holiday's row of blanks. */
export async function readPanels(closeFile: TableFile, volumeFile: TableFile, config: Config): Promise<Prices> {
  const close = await readTable(closeFile, readPanel, config);
  checkCells(closeFile, close, (price) => price <= 0 && `the price ${price} is not above zero`);
  // A seed draws by position, so sorting keeps the order of the columns out of the result.
  const [symbols, values] = [close.symbols.toSorted(), close.values];
  const n = symbols.length;
  const dates = close.dates.filter((_, t) => values.subarray(t * n, (t + 1) * n).some((price) => price > 0));
  if (dates.length === 0) throw new BacktestError(`${closeFile.path} has no prices.`);
  const rows = positionsOf(dates, close.dates);

  const volume = await readBeside(
    volumeFile,
    { dates, symbols },
    config,
    (x) => x < 0 && `the volume ${x} is negative`,
  );
  if (volume.lacking.length > 0) {
    throw new BacktestError(
      `${volumeFile.path} has no column for ${someOf(volume.lacking)}, which ${closeFile.path} has.`,
    );
  }
  const prices = symbols.map((symbol) => columnAt(values, n, close.symbols.indexOf(symbol), rows));
  const unit = config.files?.volumeUnit ?? (volume.isShareVolume ? 'shares' : undefined);
  const { dollarVolume, notes } = inDollars(volumeFile, volume.columns, prices, unit);
  const blank = close.dates.length - dates.length;
  return {
    dates,
    symbols,
    close: prices,
    dollarVolume,
    locate: (day) => `${closeFile.path}, row ${close.rows[rows[day]]}`,
    notes: [
      ...close.warnings,
      ...volume.notes,
      ...notes,
      ...(blank > 0 ? [`${closeFile.path}: the dates with no price at all (${blank}) are taken for holidays.`] : []),
    ],
  };
}

/** A further panel, put on the dates and symbols of the prices. */
export async function readBeside(
  file: TableFile,
  { dates, symbols }: Pick<Prices, 'dates' | 'symbols'>,
  config: Config,
  faultOf: (value: number) => string | false,
): Promise<{ columns: Float64Array[]; lacking: string[]; isShareVolume: boolean; notes: string[] }> {
  const panel = await readTable(file, readPanel, config);
  checkCells(file, panel, faultOf);
  const rows = positionsOf(dates, panel.dates);
  const absent = dates.filter((_, t) => rows[t] < 0);
  if (absent.length === dates.length)
    throw new BacktestError(`${file.path} has none of the dates that the prices have.`);

  const find = symbolFinder(panel.symbols);
  return {
    columns: symbols.map((symbol) => columnAt(panel.values, panel.symbols.length, find(symbol), rows)),
    lacking: symbols.filter((symbol) => find(symbol) < 0),
    isShareVolume: panel.isShareVolume,
    notes: [...panel.warnings, ...(absent.length > 0 ? [`${file.path} has no row for ${someOf(absent)}.`] : [])],
  };
}

/** Files of one stock or of many. The calendar is the dates on which any stock has a close. */
export async function readHistoryFiles(files: readonly TableFile[], config: Config): Promise<Prices> {
  const bySymbol = new Map<string, SymbolHistory & TableFile>();
  const calendar = new Set<string>();
  const notes: string[] = [];
  for (const file of files) {
    const histories = await readTable(file, readHistories, config);
    notes.push(...histories[0].warnings);
    for (const history of histories) {
      const symbol = history.symbol ?? symbolInName(file);
      const twin = bySymbol.get(symbol);
      if (twin) throw new BacktestError(`${twin.path} and ${file.path} both hold ${symbol}. Keep one of them.`);
      bySymbol.set(symbol, { ...history, ...file });
      history.dates.forEach((date, t) => history.close[t] > 0 && calendar.add(date));
    }
  }
  if (calendar.size === 0) throw new BacktestError(`${files[0].path} has no prices.`);

  const dates = [...calendar].sort();
  const symbols = [...bySymbol.keys()].sort();
  const histories = symbols.map((symbol) => bySymbol.get(symbol)!);
  const rows = histories.map((history) => positionsOf(dates, history.dates));
  return {
    dates,
    symbols,
    close: histories.map(({ close }, j) => columnAt(close, 1, 0, rows[j])),
    dollarVolume: histories.map(({ dollarVolume }, j) => columnAt(dollarVolume, 1, 0, rows[j])),
    locate(day) {
      const j = rows.findIndex((positions) => positions[day] >= 0);
      return `${histories[j].path}, row ${histories[j].rows[rows[j][day]]}`;
    },
    notes,
  };
}

/** `AAPL.csv`, a browser's `AAPL (1).csv`, and Stooq's `aapl_us_d.csv` and `aapl.us.txt` all hold AAPL. */
function symbolInName({ path, stem }: TableFile): string {
  if (/^HistoricalData_\d+/i.test(stem)) {
    throw new BacktestError(`${path} does not say which stock it holds. Name it after the symbol, such as AAPL.csv.`);
  }
  return stem.replace(/(?:[._]us)?(?:_d)?(?: \(\d+\))?$/i, '').toUpperCase();
}
