import { Injectable } from '@nestjs/common';
import { add, MIN_PARTIES, readTotals } from '@netround/sealing';
import { system } from '../../platform/caller';
import { Database } from '../../platform/database/database';
import type { Step } from '../../platform/steps/step';
import { Steps } from '../../platform/steps/steps';
import type { Frozen } from '../rebalances/frozen';
import { RebalancesService } from '../rebalances/rebalances.service';
import type { Ending, Gathered, Gathering, RoundJob } from '../rounds/gathering';
import { type Sum, Sums } from './sums';
import { Tallies, type Tally, toWords } from './tallies';

/**
 * A sealed round's aggregate: the totals of the round before, plus the sum of the changes that were counted.
 * So a manager who drops out keeps its last list, and if the whole sum fails, all do.
 */
@Injectable()
export class SealedGathering implements Gathering {
  constructor(
    private readonly db: Database,
    private readonly steps: Steps,
    private readonly rebalances: RebalancesService,
    private readonly sums: Sums,
    private readonly tallies: Tallies,
  ) {}

  async gather(job: RoundJob, frozen: Frozen): Promise<Gathered | undefined> {
    const { rebalanceId, round } = job;
    const rows = await this.db.tables.sealedSum.findMany({
      where: { rebalanceId, number: { in: [0, round - 1, round] } },
    });
    const [opening, before, sum] = [0, round - 1, round].map((k) => rows.find(({ number }) => number === k));
    if (!opening || sum?.step !== 'closed') return undefined;

    const opened = before ? opening.counted : sum.masked;
    const standing = before && toWords(before.totals!);
    const tally = await this.tallies.take(sum, (changes) => {
      const totals = standing ? add(changes, standing) : changes;
      readTotals(totals, opened.length);
      return totals;
    });
    const totals = tally.totals ?? standing;
    if (!totals) return this.failOpening(job, sum, tally).then(() => undefined);

    const final = sum.final.filter((seat) => tally.counted.includes(seat));
    const expected = (before ? sum.expected : opened).filter((seat) => !final.includes(seat));
    const { costAlone, ...sums } = readTotals(totals, opened.length);
    return {
      // Fewer than three could not be summed, so none of them can change its list.
      sums: { ...sums, managers: opened.length, adjustable: expected.length < MIN_PARTIES ? 0 : expected.length },
      costAlone: () => costAlone,
      keep: async (step) => {
        await this.tallies.keep(step, sum, { ...tally, totals });
        await this.markAnswered(step, sum, frozen, tally.counted, final);
      },
      awaitNext: (step, deadline) => this.sums.begin(step, { rebalanceId, number: round + 1, deadline, expected }),
      end: (step, _, ending) => this.beginLastSum(step, sum, frozen, opened, ending),
    };
  }

  /** The rebalance stays open for the sum in whole lots, so that whoever sees it completed can release it. */
  private async beginLastSum(step: Step, last: Sum, frozen: Frozen, expected: number[], ending: Ending): Promise<void> {
    const [{ rebalanceId }, number, { settledRound }] = [last, last.number + 1, ending.outcome];
    const deadline = new Date(step.now.getTime() + frozen.settings.roundTimeoutSeconds * 1000);
    const lots = { kind: 'lots' as const, settledRound, ending: JSON.stringify(ending) };
    await this.sums.begin(step, { rebalanceId, number, deadline, expected, ...lots });
    await this.db.tables.rebalance.updateMany({ where: { id: rebalanceId }, data: { deadline } });
    step.record('sealed.last_sum_opened', rebalanceId, { sum: number, settledRound, deadline: deadline.toISOString() });
  }

  private async markAnswered(step: Step, sum: Sum, frozen: Frozen, counted: number[], final: number[]): Promise<void> {
    const ids = (seats: number[]): string[] => seats.map((seat) => frozen.managers[seat].id);
    await this.db.tables.$executeRaw`
      UPDATE "Participant" SET "lastRound" = ${sum.number}, final = "managerId" = ANY(${ids(final)}::uuid[]),
        "openedAt" = coalesce("openedAt", ${step.now})
      WHERE "rebalanceId" = ${sum.rebalanceId}::uuid AND "managerId" = ANY(${ids(counted)}::uuid[])`;
  }

  /** Without the opening's sum there is no net, and so nothing to review. */
  private failOpening({ firmId, rebalanceId }: RoundJob, sum: Sum, tally: Tally): Promise<void> {
    return this.steps.run(system(firmId), async (step) => {
      const rebalance = await this.rebalances.find(step.agent, rebalanceId);
      if (rebalance.status !== 'open') return;
      await this.tallies.keep(step, sum, tally);
      const note = `The sealed opening could not be summed. ${tally.failure}`;
      await this.rebalances.end(step, rebalance, 'failed', { note }, { round: 0 });
    });
  }
}
