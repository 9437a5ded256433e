import { Injectable } from '@nestjs/common';
import type { Submission, SubmissionView, TradeFileOptions } from '@netround/contract';
import { type Draft, Refusal } from '@netround/submissions';
import type { ManagerCaller } from '../../platform/caller';
import { Upload } from '../../platform/files/upload';
import { Problem } from '../../platform/problem';
import { FilesService } from '../mappings/files.service';
import { type DayMarket, FrozenStore } from '../rebalances/frozen';
import { RebalanceRepository } from '../rebalances/rebalance.repository';

export type SentList = Submission | Upload<TradeFileOptions>;

type FileDraft = Draft & Pick<SubmissionView, 'columns'>;

/** Trade lists that come as files. A program's JSON must spell symbols exactly, and a person's file need not. */
@Injectable()
export class TradeFiles {
  constructor(
    private readonly files: FilesService,
    private readonly rebalances: RebalanceRepository,
    private readonly frozen: FrozenStore,
  ) {}

  async draft(manager: ManagerCaller, rebalanceId: string, sent: SentList): Promise<FileDraft> {
    if (!(sent instanceof Upload)) return sent;
    const { tradeDate } = await this.rebalances.find(manager, rebalanceId);
    const market = await this.frozen.get(rebalanceId);
    return respelt(await this.read(manager, sent, tradeDate, market), market);
  }

  /** With its symbols as written. */
  async read(
    manager: ManagerCaller,
    file: Upload<TradeFileOptions>,
    tradeDate: string,
    market?: DayMarket,
  ): Promise<FileDraft> {
    const knownSymbols = market && new Set(market.indexOf.keys());
    const { unit, trades, columns, warnings } = await this.files.read(manager, 'list', file, {
      tradeDate,
      knownSymbols,
    });
    const { final, confirmSize, amend, maxMove, unlisted, least, urgency } = file.options;
    const isFlexible = least !== undefined || trades.some((line) => line.least !== undefined);
    if (urgency !== undefined && !isFlexible) {
      const message = 'is missing, so an urgency would do nothing. Say how much of each line must trade today';
      throw Problem.of('invalid_settings', [{ field: 'least', message }]);
    }
    const flexible = isFlexible ? { least: least ?? 1, urgency } : undefined;
    return { unit, trades, final, confirmSize, amend, maxMove, unlisted, flexible, isFile: true, columns, warnings };
  }
}

/** A file's lines under the day's own symbols. Two trades in one asset are summed, if they are on the same terms. */
export function respelt<File extends Draft>(draft: File, { match }: DayMarket): File {
  const warnings = [...(draft.warnings ?? [])];
  const lines = new Map<string, Draft['trades'][number]>();
  for (const line of draft.trades) {
    const found = match(line.symbol);
    const symbol = 'symbol' in found ? found.symbol : line.symbol;
    if (symbol !== line.symbol) warnings.push(`Row ${line.row}: ${line.symbol} was read as ${symbol}.`);

    const first = lines.get(symbol);
    if (first && (draft.unit === 'target_weight' || first.least !== line.least || first.urgency !== line.urgency)) {
      const message = `${symbol} is on row ${first.row} too, and the two cannot be summed. Make them one row`;
      throw new Refusal('unreadable_file', [{ row: line.row, symbol, message }]);
    }
    if (first) warnings.push(`${symbol} is on rows ${first.row} and ${line.row}, which were summed.`);
    lines.set(symbol, { ...(first ?? line), symbol, amount: line.amount + (first?.amount ?? 0) });
  }
  return { ...draft, trades: [...lines.values()], warnings };
}
