import { Injectable } from '@nestjs/common';
import type { SealedResult, SealedTerms, SealedTurn } from '@netround/contract';
import { unitCost } from '@netround/protocol';
import type { ManagerCaller } from '../../platform/caller';
import { Problem } from '../../platform/problem';
import { LongPoll, type WaitOptions } from '../../platform/transactions/long-poll';
import { ParticipantRepository } from '../rebalances/participant.repository';
import { RebalanceRepository } from '../rebalances/rebalance.repository';
import { participantView } from '../rebalances/standing';
import { advances } from '../rounds/advances';
import { RoundRepository } from '../rounds/round.repository';
import { SealedParticipants } from './sealed-participants';
import { type Sum, SumRepository } from './sum.repository';

/** What a manager is told in a sealed rebalance. Its symbols are secret, so it is told of every asset. */
@Injectable()
export class TurnsService {
  constructor(
    private readonly rebalances: RebalanceRepository,
    private readonly standings: ParticipantRepository,
    private readonly sums: SumRepository,
    private readonly rounds: RoundRepository,
    private readonly longPoll: LongPoll,
    private readonly participants: SealedParticipants,
  ) {}

  async terms(manager: ManagerCaller, id: string): Promise<SealedTerms> {
    const { frozen, seat } = await this.participants.admit(manager, id);
    const { managers, firm, costWeight, borrowWeight } = frozen;
    const assets = frozen.assets.map(({ position, sector, ...market }) => market);
    return { seat, nav: managers[seat].nav, firmNav: firm.nav, costWeight, borrowWeight, assets };
  }

  /** The next sum, from number `from` on, that the manager can take part in. */
  turn(manager: ManagerCaller, id: string, from: number, wait: WaitOptions): Promise<SealedTurn | undefined> {
    return this.longPoll.until(manager.firmId, advances(id), wait, async () => {
      const { rebalance, seat } = await this.participants.admit(manager, id);
      if (rebalance.status !== 'open') throw new Problem('no_such_round', 'There are no more sums. Fetch the result.');
      const sums = await this.sums.all(id);
      const [sum, counted] = [sums[sums.length - 1], countedIn(sums, seat)];
      if (sum.number > 0 && counted.length === 0) {
        throw new Problem('no_such_round', 'You missed the opening, so you sit this rebalance out.');
      }
      const joined = sum.keys.includes(seat);
      const mayTakePart = sum.step === 'keys' ? sum.expected.includes(seat) : sum.step !== 'closed' && joined;
      if (sum.number < from || !mayTakePart) return undefined;

      const { number: round, stepDeadline, expected, settledRound } = sum;
      const prices = sum.kind === 'lists' && round > 0 ? await this.pricesFor(sum) : null;
      const deadline = stepDeadline.toISOString();
      return { round, deadline, expected: expected.length, joined, counted, prices, settledRound };
    });
  }

  /** What a client needs to find its own final list, and to price it. */
  result(manager: ManagerCaller, id: string, wait: WaitOptions): Promise<SealedResult | undefined> {
    return this.longPoll.until(manager.firmId, advances(id), wait, async () => {
      const { rebalance, frozen, seat } = await this.participants.admit(manager, id);
      const { status, settledRound } = rebalance;
      if (status === 'open') return undefined;
      const counted = countedIn(await this.sums.all(id), seat);
      if (status === 'cancelled' || settledRound === null || counted.length === 0) {
        return { id, status, settledRound: null, counted, unitCosts: [], undecided: false, leftOut: [] };
      }
      const { net } = await this.rounds.planned(id, settledRound);
      const unitCosts = Array.from(net, (z, j) => Math.sign(z) * unitCost(frozen.firm.costs, j, z));
      const { undecided } = participantView(rebalance, (await this.standings.find(id, manager.managerId))!);
      return {
        id,
        status,
        settledRound,
        counted,
        unitCosts,
        undecided,
        leftOut: await this.rebalances.leftOut(rebalance),
      };
    });
  }

  private async pricesFor(sum: Sum): Promise<SealedTurn['prices']> {
    const { rho, premium } = await this.rounds.prices(sum.rebalanceId, sum.number);
    return { rho, premium: Array.from(premium) };
  }
}

const countedIn = (sums: readonly Sum[], seat: number): number[] =>
  sums.filter(({ kind, counted }) => kind === 'lists' && counted.includes(seat)).map(({ number }) => number);
