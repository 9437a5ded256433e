import { Injectable } from '@nestjs/common';
import type { Submission, SubmissionView, TradeFileOptions } from '@netround/contract';
import type { Draft } from '@netround/submissions';
import type { ManagerCaller } from '../../platform/caller';
import { Upload } from '../../platform/files/upload';
import { FilesService } from '../mappings/files.service';
import { FrozenStore } from '../rebalances/frozen';
import { RebalanceRepository } from '../rebalances/rebalance.repository';

export type SentList = Submission | Upload<TradeFileOptions>;

/** Trade lists that come as files. A program's JSON must spell symbols exactly, and a person's file need not. */
@Injectable()
export class TradeFiles {
  constructor(
    private readonly files: FilesService,
    private readonly rebalances: RebalanceRepository,
    private readonly frozen: FrozenStore,
  ) {}

  async draft(
    manager: ManagerCaller,
    rebalanceId: string,
    sent: SentList,
  ): Promise<Draft & Pick<SubmissionView, 'columns'>> {
    if (!(sent instanceof Upload)) return sent;
    const { tradeDate } = await this.rebalances.find(manager, rebalanceId);
    const { match, indexOf } = await this.frozen.get(rebalanceId);
    const { unit, trades, columns, warnings } = await this.files.read(manager, 'list', sent, {
      tradeDate,
      knownSymbols: new Set(indexOf.keys()),
    });

    const lines = new Map<string, Draft['trades'][number]>();
    for (const { symbol: written, amount, row } of trades) {
      const found = match(written);
      const symbol = 'symbol' in found ? found.symbol : written;
      if (symbol !== written) warnings.push(`Row ${row}: ${written} was read as ${symbol}.`);

      const first = lines.get(symbol);
      if (first) warnings.push(`${symbol} is on rows ${first.row} and ${row}, which were summed.`);
      lines.set(symbol, { symbol, amount: amount + (first?.amount ?? 0), row: first?.row ?? row });
    }
    const { final, confirmSize, amend } = sent.options;
    return { unit, trades: [...lines.values()], final, confirmSize, amend, isFile: true, columns, warnings };
  }
}
