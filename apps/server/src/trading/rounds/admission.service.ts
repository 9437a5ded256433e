import { Injectable } from '@nestjs/common';
import type { Admission, ParticipantRef, ParticipantView } from '@netround/contract';
import { type Manager, ManagerRepository } from '../../firm/managers/manager.repository';
import type { StaffCaller } from '../../platform/caller';
import { Problem } from '../../platform/problem';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { DayRepository } from '../days/day.repository';
import { navsOf } from '../days/days.service';
import { type Participant, ParticipantRepository } from '../rebalances/participant.repository';
import { RebalanceRepository, type StoredRebalance } from '../rebalances/rebalance.repository';
import { participantView } from '../rebalances/standing';
import { assertMayChangeLists, ParticipationService, refuseSealed } from './participation.service';
import { RoundRepository } from './round.repository';

/** The desk lets a manager into a rebalance: one that was not invited, or one that was taken out. */
@Injectable()
export class AdmissionService {
  constructor(
    private readonly transactions: FirmTransactions,
    private readonly managers: ManagerRepository,
    private readonly days: DayRepository,
    private readonly rebalances: RebalanceRepository,
    private readonly participants: ParticipantRepository,
    private readonly rounds: RoundRepository,
    private readonly participation: ParticipationService,
  ) {}

  admit(caller: StaffCaller, { id, managerId }: ParticipantRef, { nav, stands }: Admission): Promise<ParticipantView> {
    return this.transactions.run(caller, async (tx) => {
      const rebalance = await this.rebalances.find(caller, id);
      const manager = await this.managers.get(caller.firmId, managerId);
      assertMayChangeLists(rebalance);
      if (!manager.active)
        throw new Problem('unknown_manager', `${manager.name} is deactivated. An admin can reactivate it.`);

      const participant =
        (await this.participants.find(id, managerId)) ?? (await this.invite(tx, rebalance, manager, nav));
      if (nav !== undefined && nav !== participant.nav) {
        throw Problem.of('invalid_settings', [
          { field: 'nav', message: `${manager.name} was invited at a NAV of ${participant.nav}, which is frozen` },
        ]);
      }
      if (participant.out === 'withdrawn')
        throw new Problem('sitting_out', `${manager.name} has withdrawn. Only the manager can take that back.`);
      if (participant.lastRound === null) await this.assertOpening(rebalance, manager);
      return participantView(rebalance, await this.participation.reinstate(tx, rebalance, participant, stands));
    });
  }

  private async invite(
    tx: FirmTransaction,
    rebalance: StoredRebalance,
    { id: managerId, name, nav: usual }: Manager,
    given?: number,
  ): Promise<Participant> {
    refuseSealed(rebalance, 'Its managers are fixed when it opens. Cancel it, and open another.');
    const dayNav = navsOf(await this.days.uploads(rebalance.firmId, rebalance.tradeDate)).get(managerId) ?? usual;
    const nav = given ?? dayNav;
    await this.participants.invite(rebalance.id, [{ managerId, name, nav, dayNav }]);
    tx.record('participant.admitted', rebalance.id, { managerId, name, nav });
    return (await this.participants.find(rebalance.id, managerId))!;
  }

  private async assertOpening({ id, status }: StoredRebalance, { name }: Manager): Promise<void> {
    if (status === 'open' && !(await this.rounds.times(id, 0)).closedAt) return;
    throw new Problem(
      'round_closed',
      `The opening closed without ${name}. Cancel this rebalance and open another, or open a second one for that manager.`,
    );
  }
}
