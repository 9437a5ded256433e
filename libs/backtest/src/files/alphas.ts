import { readPanel } from '@netround/tables';
import type { AlphaHistory } from '../alphas/own';
import type { Config } from '../config/schema';
import { BacktestError } from '../errors';
import { median } from '../numbers';
import { columnAt, readTable, someOf, symbolFinder, tablesIn } from './folder';

/** No manager's typical forecast is 2% a day. Such numbers are scores, percentages or returns over a longer horizon. */
const MAX_TYPICAL_ALPHA = 0.02;

/** One wide panel for each manager, who is named after the file. `symbols` are the market data's. */
export async function readAlphaFolder(
  folder: string,
  symbols: readonly string[],
  config: Config,
): Promise<{ histories: AlphaHistory[]; notes: string[] }> {
  const { files, notes } = await tablesIn(folder);
  if (files.length === 0)
    throw new BacktestError(`${folder} has no alphas. It needs one file for each manager, such as growth.csv.`);
  const find = symbolFinder(symbols);
  const histories: AlphaHistory[] = [];

  for (const file of files) {
    const twin = histories.find(({ name }) => name === file.stem);
    if (twin) throw new BacktestError(`${twin.file} and ${file.path} stand for the same manager. Keep one of them.`);
    const { values, dates, warnings, symbols: given } = await readTable(file, readPanel, config);

    const sizes = values.map(Math.abs).filter((size) => size > 0);
    if (sizes.length === 0) throw new BacktestError(`${file.path} has no alpha other than 0.`);
    const typical = median(sizes) / config.ownAlphas.horizon;
    if (typical > MAX_TYPICAL_ALPHA) {
      throw new BacktestError(
        `${file.path}: its typical alpha, ${Number(typical.toPrecision(2))} a day, is in the wrong unit. Write an expected ` +
          'return of 2 basis points as 0.0002. For forecasts over several days, set ownAlphas.horizon.',
      );
    }

    const known = given.flatMap((symbol, column) =>
      find(symbol) < 0 ? [] : { symbol: symbols[find(symbol)], column },
    );
    const repeated = known.find(({ symbol }, k) => known.findIndex((other) => other.symbol === symbol) < k);
    if (repeated) throw new BacktestError(`${file.path} has two columns for ${repeated.symbol}.`);
    const unknown = given.filter((symbol) => find(symbol) < 0);
    if (unknown.length > 0)
      notes.push(`${file.path}: the market data lacks ${someOf(unknown)}, whose alphas go unused.`);
    notes.push(...warnings);

    const rows = Int32Array.from(dates.keys());
    histories.push({
      name: file.stem,
      file: file.path,
      dates,
      symbols: known.map(({ symbol }) => symbol),
      columns: known.map(({ column }) => columnAt(values, given.length, column, rows)),
    });
  }
  return { histories, notes };
}
