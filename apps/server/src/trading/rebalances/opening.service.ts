import { Injectable } from '@nestjs/common';
import {
  firmFrom,
  type FrozenInputs,
  type Limits,
  type NewRebalance,
  type OpenedRebalance,
  type RebalanceFileOptions,
} from '@netround/contract';
import { assertLimitsCanHold } from '@netround/protocol';
import { Quotas } from '../../operating/quotas/quotas';
import type { Agent } from '../../platform/caller';
import { Database } from '../../platform/database/database';
import { FileReader } from '../../platform/files/file-reader';
import { Upload } from '../../platform/files/upload';
import { Outbox } from '../../platform/jobs/outbox';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { type DayToTrade, MarketDataService } from '../days/market-data.service';
import { SumsService } from '../sealed/sums.service';
import { assertSealable, invite, restrict, settingsOf, warningsAbout } from './freeze';
import { RebalancesService } from './rebalances.service';

export type SentRebalance = NewRebalance | Upload<RebalanceFileOptions>;

/** Opening a rebalance: freeze its inputs, invite its managers, and start the clock of round 0. */
@Injectable()
export class OpeningService {
  constructor(
    private readonly db: Database,
    private readonly transactions: FirmTransactions,
    private readonly quotas: Quotas,
    private readonly outbox: Outbox,
    private readonly files: FileReader,
    private readonly marketData: MarketDataService,
    private readonly rebalances: RebalancesService,
    private readonly sums: SumsService,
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
    this.quotas.assertRoom(
      'open rebalances',
      await this.db.tables.rebalance.count({ where: { firmId, status: 'open' } }),
    );
    const day = await this.marketData.forRebalance(tx.agent, tradeDate, request.assets);
    const inputs = await this.freeze(tx.agent, request, day);
    const firm = firmFrom(inputs);
    assertLimitsCanHold(firm);
    if (inputs.settings.sealed) assertSealable(inputs);

    const deadline = new Date(tx.now.getTime() + inputs.settings.openingTimeoutSeconds * 1000);
    const { id } = await this.db.tables.rebalance.create({
      data: {
        firmId,
        tradeDate,
        deadline,
        settings: inputs.settings,
        nav: firm.nav,
        createdAt: tx.now,
        inputs: { create: { json: JSON.stringify(inputs) } },
        participants: { createMany: { data: inputs.managers.map((manager) => ({ managerId: manager.id })) } },
        rounds: { create: { number: 0, openedAt: tx.now, deadline } },
      },
    });
    await (inputs.settings.sealed
      ? this.sums.begin(tx, { rebalanceId: id, number: 0, deadline, expected: [...inputs.managers.keys()] })
      : this.outbox.add('close-round', { firmId, rebalanceId: id, round: 0 }, deadline));
    tx.record('rebalance.opened', id, { tradeDate, deadline: deadline.toISOString(), inputs });
    return { ...(await this.rebalances.get(tx.agent, id)), warnings: [...day.warnings, ...warningsAbout(inputs)] };
  }

  private async freeze(agent: Agent, request: NewRebalance, day: DayToTrade): Promise<FrozenInputs> {
    const settings = settingsOf(request);
    const firm = await this.db.tables.firm.findUniqueOrThrow({
      where: { id: agent.firmId },
      include: { managers: { where: { active: true }, orderBy: { id: 'asc' } } },
    });
    const managers = invite(firm.managers, request.managers, day.navs, settings.quorum);
    // Positions and limits are the whole firm's, so its NAV is too.
    const invited = new Map(managers.map(({ id, nav }) => [id, nav]));
    const nav = firm.managers.reduce((total, { id, nav }) => total + (invited.get(id) ?? day.navs.get(id) ?? nav), 0);
    return {
      assets: restrict(day.assets, firm.restricted),
      managers,
      nav,
      costWeight: firm.costWeight,
      borrowWeight: firm.borrowWeight,
      limits: firm.limits as Limits,
      settings,
    };
  }
}
