import { Injectable } from '@nestjs/common';
import type { Finding } from '@netround/contract';
import {
  type CheckedLines,
  type RoundedLine,
  roundLists,
  type TradingContext,
  withinLimits,
} from '@netround/execution';
import type { Breach } from '@netround/protocol';
import { ByKind } from '../rebalances/by-kind';
import type { Frozen } from '../rebalances/frozen';
import type { StoredRebalance } from '../rebalances/rebalance.repository';
import type { StoredList } from '../rounds/submission.repository';
import { TradedLists } from '../rounds/traded-lists';

/** What a settled rebalance wants to trade, in whole lots. */
export interface WantedLines {
  readonly lines: RoundedLine[];
  /** The lists behind them. A sealed rebalance has none, and so no statement: its lines are the net itself. */
  readonly lists: readonly StoredList[];
  /** Holds the lines that may trade against the firm's limits. */
  readonly check: (
    context: TradingContext,
    allowed: readonly RoundedLine[],
    accepted: readonly Breach[],
  ) => CheckedLines;
  readonly findings: Finding[];
}

export interface LineSource {
  wanted(rebalance: StoredRebalance, frozen: Frozen): Promise<WantedLines>;
}

@Injectable()
export class LineSources extends ByKind<LineSource> {
  constructor(traded: TradedLists) {
    super();
    this.register('open', {
      async wanted(rebalance, { assets }) {
        const lists = await traded.wanted(rebalance);
        return {
          lists,
          lines: roundLists(assets, lists),
          check: (context, allowed, accepted) => withinLimits(context, allowed, accepted, rebalance.id),
          findings: [],
        };
      },
    });
  }
}
