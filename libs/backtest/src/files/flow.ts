import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { tradeDate } from '@netround/contract';
import { readTradeHistory, readTradeList } from '@netround/tables';
import type { Config } from '../config/schema';
import { BacktestError } from '../errors';
import type { FlowHistory, ForcedTrade } from '../market/flow';
import { readTable, type TableFile, tablesIn } from './folder';

/** The trades of a sleeve that must trade: a folder with a trade list for each day, or one list with a date on each row. */
export async function readFlow(path: string, config: Config): Promise<FlowHistory> {
  const found = await stat(path).catch((error: Error) => {
    throw new BacktestError(`flow.history: ${path} cannot be read: ${error.message}`);
  });
  if (!found.isDirectory()) return { path, ...(await readDatedFile({ path, stem: basename(path) }, config)) };

  const { files, notes } = await tablesIn(path);
  if (files.length === 0) {
    throw new BacktestError(`${path} has no trade lists. It needs one file for each day, such as 2024-03-15.csv.`);
  }
  const trades: ForcedTrade[] = [];
  for (const file of files) {
    const twin = files.find(({ stem }) => stem === file.stem)!;
    if (twin !== file) throw new BacktestError(`${twin.path} and ${file.path} may be the same list. Keep one of them.`);
    const date = dateIn(file);
    const { unit, mapping } = config.flow;
    const list = await readTable(
      file,
      (bytes, options) => readTradeList(bytes, { ...options, unit, mapping: JSON.stringify(mapping), tradeDate: date }),
      config,
    );
    const scale = dollarsPer(list.unit, file, config);
    for (const { symbol, amount } of list.trades) trades.push({ date, symbol, dollars: scale * amount });
    notes.push(...list.warnings);
  }
  return { path, trades, notes };
}

async function readDatedFile(file: TableFile, config: Config): Promise<Omit<FlowHistory, 'path'>> {
  const { unit, mapping } = config.flow;
  const history = await readTable(
    file,
    (bytes, options) => readTradeHistory(bytes, { ...options, unit, mapping: JSON.stringify(mapping) }),
    config,
  );
  const scale = dollarsPer(history.unit, file, config);
  const trades = history.trades.map(({ date, symbol, amount }) => ({ date, symbol, dollars: scale * amount }));
  return { trades, notes: history.warnings };
}

function dateIn({ path, stem }: TableFile): string {
  const dates = [...stem.matchAll(/(?<!\d)(\d{4})[-_.]?(\d\d)[-_.]?(\d\d)(?!\d)/g)].map((parts) =>
    parts.slice(1).join('-'),
  );
  if (dates.length === 1 && tradeDate.safeParse(dates[0]).success) return dates[0];
  throw new BacktestError(
    `The name of ${path} must hold its trade date, year first and once, as in index-2024-03-15.csv.`,
  );
}

function dollarsPer(unit: 'weight' | 'notional' | 'shares', { path }: TableFile, { flow }: Config): number {
  if (unit === 'notional') return 1;
  if (unit === 'weight' && flow.nav !== undefined) return flow.nav;
  throw new BacktestError(
    unit === 'weight'
      ? `${path} is in weights. Set flow.nav to the NAV that they are fractions of, in dollars.`
      : `${path} is in shares, which prices adjusted for splits cannot value. Give the trades in dollars or weights. ` +
          'If it has a Notional column too, set flow.unit to notional.',
  );
}
