import { Injectable } from '@nestjs/common';
import {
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
import { FileReader } from '../../platform/files/file-reader';
import { Upload } from '../../platform/files/upload';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { type DayToTrade, MarketDataService } from '../days/market-data.service';
import { assertSealable, invite, restrict, settingsOf, warningsAbout } from './freeze';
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

    private readonly files: FileReader,
    private readonly marketData: MarketDataService,
    private readonly rebalances: RebalancesService,
  ) {}

  async open(agent: Agent, sent: SentRebalance): Promise<OpenedRebalance> {
    if (!(sent instanceof Upload)) return this.transactions.run(agent, (tx) => this.openWithin(tx, sent));

    const { assets, warnings } = await this.files.read('readMarketData', sent);
    const opened = await this.open(agent, { ...sent.options, assets });
    return { ...opened, warnings: [...warnings, ...opened.warnings] };
  }

  async openWithin(tx: FirmTransaction, request: NewRebalance): Promise<OpenedRebalance> {
    const { firmId } = tx.agent;
    const { tradeDate } = request;
    this.quotas.assertRoom('open rebalances', await this.stored.countOpen(firmId));
    const day = await this.marketData.forRebalance(tx.agent, tradeDate, request.assets);
    const inputs = await this.freeze(tx.agent, request, day);
    assertLimitsCanHold(firmFrom(inputs));
    if (inputs.settings.sealed) assertSealable(inputs);

    const deadline = new Date(tx.now.getTime() + inputs.settings.openingTimeoutSeconds * 1000);
    const { id } = await this.stored.add({ firmId, tradeDate, deadline, createdAt: tx.now }, inputs);
    await this.participants.invite(id, inputs.managers);
    tx.record('rebalance.opened', id, { tradeDate, deadline: deadline.toISOString(), inputs });
    return { ...(await this.rebalances.get(tx.agent, id)), warnings: [...day.warnings, ...warningsAbout(inputs)] };
  }

  private async freeze(agent: Agent, request: NewRebalance, day: DayToTrade): Promise<FrozenInputs> {
    const settings = settingsOf(request);
    const firm = await this.firms.get(agent.firmId);
    const active = (await this.managers.all(firm.id)).filter((manager) => manager.active);
    const managers = invite(active, request.managers, day.navs, settings.quorum);
    // Positions and limits are the whole firm's, so its NAV is too.
    const invited = new Map(managers.map(({ id, nav }) => [id, nav]));
    const nav = active.reduce((total, { id, nav }) => total + (invited.get(id) ?? day.navs.get(id) ?? nav), 0);
    return {
      assets: restrict(day.assets, firm.restricted),
      managers,
      nav,
      costWeight: firm.costWeight,
      borrowWeight: firm.borrowWeight,
      limits: firm.limits,
      settings,
    };
  }
}
