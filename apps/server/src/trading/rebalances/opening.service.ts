import { Injectable } from '@nestjs/common';
import { openedRecord } from '@netround/audit';
import {
  type Finding,
  firmFrom,
  type FrozenInputs,
  type NewRebalance,
  type OpenedRebalance,
  type RebalanceFileOptions,
} from '@netround/contract';
import { assertLimitsCanHold } from '@netround/protocol';
import { FirmRepository } from '../../firm/firms/firm.repository';
import { ManagerRepository } from '../../firm/managers/manager.repository';
import { Quotas } from '../../operating/quotas/quotas';
import type { Agent } from '../../platform/caller';
import { Upload } from '../../platform/files/upload';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { DaysService, type DayToTrade } from '../days/days.service';
import { restrict, unmatchedSectors } from '../days/findings';
import { noticeOf } from '../days/notices';
import { RestrictedSymbols } from '../days/restricted-symbols';
import { FilesService } from '../mappings/files.service';
import { assertSealable, doubtsAbout, invite, settingsOf, withDefaults } from './freeze';
import { withCoefficient } from './impact';
import { ParticipantRepository } from './participant.repository';
import { RebalanceRepository } from './rebalance.repository';
import { RebalancesService } from './rebalances.service';

export type SentRebalance = NewRebalance | Upload<RebalanceFileOptions>;

/** Opening a rebalance: freeze its inputs and invite its managers. The rounds begin with its `rebalance.opened`. */
@Injectable()
export class OpeningService {
  constructor(
    private readonly firms: FirmRepository,
    private readonly managers: ManagerRepository,
    private readonly stored: RebalanceRepository,
    private readonly participants: ParticipantRepository,
    private readonly transactions: FirmTransactions,
    private readonly quotas: Quotas,
    private readonly restricted: RestrictedSymbols,

    private readonly files: FilesService,
    private readonly days: DaysService,
    private readonly rebalances: RebalancesService,
  ) {}

  async open(agent: Agent, sent: SentRebalance): Promise<OpenedRebalance> {
    if (!(sent instanceof Upload)) {
      return this.transactions.run(agent, async (tx) => {
        const { id, warnings } = await this.openWithin(tx, sent);
        return { ...(await this.rebalances.get(agent, id)), warnings };
      });
    }

    const { assets, columns, warnings } = await this.files.read(agent, 'market', sent);
    const opened = await this.open(agent, { ...sent.options, assets });
    return { ...opened, columns, warnings: [...warnings, ...opened.warnings] };
  }

  async openWithin(
    tx: FirmTransaction,
    request: NewRebalance,
  ): Promise<{ id: string; findings: Finding[]; warnings: string[] }> {
    const { firmId } = tx.agent;
    const { tradeDate } = request;
    this.quotas.assertRoom('open rebalances', await this.stored.countOpen(firmId));
    const day = await this.days.forRebalance(firmId, tradeDate, request.assets);
    const { inputs, dayNavs, findings } = await this.freeze(tx.agent, request, day);
    assertLimitsCanHold(firmFrom(inputs));
    if (inputs.settings.sealed) assertSealable(inputs);

    const deadline = new Date(tx.now.getTime() + inputs.settings.openingTimeoutSeconds * 1000);
    const { id } = await this.stored.add({ firmId, tradeDate, deadline, createdAt: tx.now }, inputs);
    await this.participants.invite(
      id,
      inputs.managers.map(({ id: managerId, ...manager }) => ({
        managerId,
        ...manager,
        dayNav: dayNavs.get(managerId)!,
      })),
    );
    await this.days.note(tx, tradeDate, noticeOf(request.assets), id);
    tx.record('rebalance.opened', id, { tradeDate, deadline: deadline.toISOString(), ...openedRecord(inputs) });
    return { id, findings, warnings: [...findings.map(({ message }) => message), ...doubtsAbout(request, inputs)] };
  }

  private async freeze(
    agent: Agent,
    request: NewRebalance,
    day: DayToTrade,
  ): Promise<{ inputs: FrozenInputs; dayNavs: Map<string, number>; findings: Finding[] }> {
    const firm = await this.firms.get(agent.firmId);
    const active = (await this.managers.all(firm.id)).filter((manager) => manager.active);
    const settings = settingsOf(withDefaults(request, firm.defaults, (request.managers ?? active).length));
    const dayNavs = new Map(active.map(({ id, nav }) => [id, day.navs.get(id) ?? nav]));
    const managers = invite(active, request.managers, day.navs, settings.quorum);
    // Positions and limits are the whole firm's, so its NAV is too.
    const invited = new Map(managers.map(({ id, nav }) => [id, nav]));
    const nav = active.reduce((total, { id }) => total + (invited.get(id) ?? dayNavs.get(id)!), 0);
    const { costWeight, borrowWeight, limits } = firm;
    const listed = await this.restricted.on(firm, request.tradeDate);
    const { assets, findings } = restrict(
      day.assets,
      await this.days.withNewSymbols(firm.id, request.tradeDate, listed),
    );
    return {
      inputs: {
        ...withCoefficient(assets, firm.impactCoefficient),
        managers,
        nav,
        costWeight,
        borrowWeight,
        limits,
        settings,
      },
      dayNavs,
      findings: [...day.findings, ...findings, ...unmatchedSectors(assets, limits)],
    };
  }
}
