import { Injectable } from '@nestjs/common';
import type { Aggregate, Prices } from '@netround/protocol';
import type { JobData } from '../../platform/jobs/job-kinds';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';
import { ByKind } from '../rebalances/by-kind';
import type { Frozen } from '../rebalances/frozen';
import type { Live, StoredRebalance } from '../rebalances/rebalance.repository';
import type { Ending } from '../rebalances/rebalances.service';

export type RoundJob = JobData['close-round'];

/** How a round's aggregate is come by. It is all that open and sealed rebalances differ in. */
export interface RoundAggregator {
  /** Starts to gather the opening. */
  begin(tx: FirmTransaction, rebalanceId: string, frozen: Frozen, deadline: Date): Promise<void>;

  /** Who has answered each round. */
  answers(rebalanceId: string, frozen: Frozen): Promise<{ round: number; managerId: string }[]>;

  /** Does now what the deadline would. False if the round has nothing left to wait for. */
  cutShort(tx: FirmTransaction, rebalance: StoredRebalance, frozen: Frozen): Promise<boolean>;

  /** Moves the deadline by some milliseconds. False if the round has nothing left to wait for. */
  extend(tx: FirmTransaction, rebalance: StoredRebalance, by: number): Promise<boolean>;

  /** Nothing if there is no aggregate to plan from. */
  aggregate(job: RoundJob, frozen: Frozen): Promise<AggregatedRound | undefined>;
}

/** A round's aggregate, and what follows from it in the step that closes the round. */
export interface AggregatedRound {
  readonly sums: Aggregate;
  /** The costs of the opening lists without netting, as fractions of the firm's NAV. */
  costsApart(): Pick<StoredRebalance, 'costAlone' | 'costUnnetted'>;
  keep?(tx: FirmTransaction): Promise<void>;
  /** Starts to gather the next round. */
  awaitNext(tx: FirmTransaction, deadline: Date, prices: Prices): Promise<void>;
  end(tx: FirmTransaction, rebalance: Live, ending: Ending): Promise<unknown>;
}

/** The aggregator for each kind of rebalance. The sealed one is handed in by its own module. */
@Injectable()
export class Aggregators extends ByKind<RoundAggregator> {}
