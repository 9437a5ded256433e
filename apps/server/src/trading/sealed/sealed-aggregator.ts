import { Injectable, type OnModuleInit } from '@nestjs/common';
import { add, MIN_PARTIES, readTotals } from '@netround/sealing';
import { system } from '../../platform/caller';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import type { Frozen } from '../rebalances/frozen';
import { ParticipantRepository } from '../rebalances/participant.repository';
import { RebalanceRepository, type StoredRebalance } from '../rebalances/rebalance.repository';
import { type Ending, RebalancesService } from '../rebalances/rebalances.service';
import { type AggregatedRound, Aggregators, type RoundAggregator, type RoundJob } from '../rounds/round-aggregator';
import { type Sum, SumRepository } from './sum.repository';
import { SumsService } from './sums.service';
import { type Unmasked, Unmasker } from './unmasker';

/**
 * A sealed round's aggregate: the totals of the round before, plus the sum of the changes that were counted.
 * So a manager who drops out keeps its last list, and if the whole sum fails, all do.
 */
@Injectable()
export class SealedAggregator implements RoundAggregator, OnModuleInit {
  constructor(
    private readonly aggregators: Aggregators,
    private readonly storedRebalances: RebalanceRepository,
    private readonly participants: ParticipantRepository,
    private readonly storedSums: SumRepository,
    private readonly transactions: FirmTransactions,
    private readonly rebalances: RebalancesService,
    private readonly sums: SumsService,
    private readonly unmasker: Unmasker,
  ) {}

  onModuleInit(): void {
    this.aggregators.register('sealed', this);
  }

  begin(tx: FirmTransaction, rebalanceId: string, { managers }: Frozen, deadline: Date): Promise<void> {
    return this.sums.begin(tx, { rebalanceId, number: 0, deadline, expected: [...managers.keys()] });
  }

  /** The managers that each sum has counted or, while it is under way, has heard from. */
  async answers(rebalanceId: string, { managers }: Frozen): Promise<{ round: number; managerId: string }[]> {
    return (await this.storedSums.all(rebalanceId)).flatMap(({ number, step, keys, counted }) =>
      (step === 'closed' ? counted : keys).map((seat) => ({ round: number, managerId: managers[seat].id })),
    );
  }

  /** Ends the step that is being waited for. */
  async cutShort(tx: FirmTransaction, { id }: StoredRebalance, frozen: Frozen): Promise<boolean> {
    const sum = await this.storedSums.current(id);
    if (sum) await this.sums.closePhase(tx, sum, frozen);
    return sum !== null;
  }

  /** The step that is being waited for gets the time, and its job finds the new deadline. */
  async extend(_: FirmTransaction, { id }: StoredRebalance, by: number): Promise<boolean> {
    const sum = await this.storedSums.current(id);
    const later = (time: Date): Date => new Date(time.getTime() + by);
    if (sum)
      await this.storedSums.update(sum, { deadline: later(sum.deadline), stepDeadline: later(sum.stepDeadline) });
    return sum !== null;
  }

  async aggregate(job: RoundJob, frozen: Frozen): Promise<AggregatedRound | undefined> {
    const { rebalanceId, round } = job;
    const rows = await this.storedSums.numbered(rebalanceId, [0, round - 1, round]);
    const [opening, before, sum] = [0, round - 1, round].map((k) => rows.find(({ number }) => number === k));
    if (!opening || sum?.step !== 'closed') return undefined;

    const opened = before ? opening.counted : sum.masked;
    const standing = before?.totals;
    const unmasked = await this.unmasker.take(sum, (changes) => {
      const totals = standing ? add(changes, standing) : changes;
      readTotals(totals, opened.length);
      return totals;
    });
    const totals = unmasked.totals ?? standing;
    if (!totals) return this.failOpening(job, sum, unmasked).then(() => undefined);

    const final = sum.final.filter((seat) => unmasked.counted.includes(seat));
    const expected = (before ? sum.expected : opened).filter((seat) => !final.includes(seat));
    const words = [...sum.amended.filter((seat) => unmasked.counted.includes(seat)), ...final];
    const earliest =
      words.length > 0
        ? round
        : Math.max(0, ...(await this.participants.all(rebalanceId)).map(({ wordRound }) => wordRound));
    const { costAlone, ...sums } = readTotals(totals, opened.length);
    return {
      // Fewer than three could not be summed, so none of them can change its list.
      sums: {
        ...sums,
        managers: opened.length,
        adjustable: expected.length < MIN_PARTIES ? 0 : expected.length,
        ...(earliest > 0 && { earliest }),
      },
      costsApart: () => ({ costAlone, costUnnetted: null }),
      keep: async (tx) => {
        await this.unmasker.keep(tx, sum, { ...unmasked, totals });
        const ids = (seats: number[]): string[] => seats.map((seat) => frozen.managers[seat].id);
        const who = {
          counted: ids(unmasked.counted),
          final: ids(final),
          words: ids(words),
          unexplained: ids(sum.unexplained),
        };
        await this.participants.counted(rebalanceId, round, who, tx.now);
      },
      awaitNext: (tx, deadline) => this.sums.begin(tx, { rebalanceId, number: round + 1, deadline, expected }),
      end: (tx, _, ending) => this.beginLastSum(tx, sum, frozen, opened, ending),
    };
  }

  /** The rebalance stays open for the sum in whole lots, so that whoever sees it completed can release it. */
  private async beginLastSum(
    tx: FirmTransaction,
    last: Sum,
    frozen: Frozen,
    expected: number[],
    ending: Ending,
  ): Promise<void> {
    const [{ rebalanceId }, number, { settledRound }] = [last, last.number + 1, ending.outcome];
    const deadline = new Date(tx.now.getTime() + frozen.settings.roundTimeoutSeconds * 1000);
    const lots = { kind: 'lots' as const, settledRound, ending: JSON.stringify(ending) };
    await this.sums.begin(tx, { rebalanceId, number, deadline, expected, ...lots });
    await this.storedRebalances.update(rebalanceId, { deadline });
    tx.record('sealed.last_sum_opened', rebalanceId, { sum: number, settledRound, deadline: deadline.toISOString() });
  }

  /** Without the opening's sum there is no net, and so nothing to review. */
  private failOpening({ firmId, rebalanceId }: RoundJob, sum: Sum, unmasked: Unmasked): Promise<void> {
    return this.transactions.run(system(firmId), async (tx) => {
      const rebalance = await this.storedRebalances.find(tx.agent, rebalanceId);
      if (rebalance.status !== 'open') return;
      await this.unmasker.keep(tx, sum, unmasked);
      const note = `The sealed opening could not be summed. ${unmasked.failure}`;
      await this.rebalances.end(tx, rebalance, 'fail', { note }, { round: 0 });
    });
  }
}
