import { Injectable } from '@nestjs/common';
import { type LodgedList, lodgedList } from '@netround/contract';
import { checkSize, type Draft, Refusal, sizeLimitsFor } from '@netround/submissions';
import { FirmRepository } from '../../firm/firms/firm.repository';
import { ManagerRepository } from '../../firm/managers/manager.repository';
import type { ManagerCaller } from '../../platform/caller';
import { Upload } from '../../platform/files/upload';
import { Problem } from '../../platform/problem';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { DayRepository } from '../days/day.repository';
import { DaysService, navsOf } from '../days/days.service';
import { restrict } from '../days/findings';
import { RestrictedSymbols } from '../days/restricted-symbols';
import { dayMarket } from '../rebalances/frozen';
import { RebalanceRepository } from '../rebalances/rebalance.repository';
import { ListReader, type Sender } from '../rounds/list-reader';
import { NOTES } from '../rounds/notes';
import { dollarsOf, linesOf } from '../rounds/submission-view';
import { respelt, type SentList, TradeFiles } from '../rounds/trade-files';
import { type Lodged, LodgedListRepository } from './lodged-list.repository';
import { LodgedOpenings } from './lodged-openings';
import { Staleness } from './staleness';

type Checked = Pick<LodgedList, 'preview' | 'warnings'>;

const UNCHECKED =
  'There is no market data for this date yet, so its symbols and sizes are checked only when the rebalance opens. Look again then.';

/** A manager leaves its list ahead, so that it need not be there when the rebalance opens. */
@Injectable()
export class LodgingService {
  constructor(
    private readonly transactions: FirmTransactions,
    private readonly firms: FirmRepository,
    private readonly managers: ManagerRepository,
    private readonly uploads: DayRepository,
    private readonly days: DaysService,
    private readonly restricted: RestrictedSymbols,
    private readonly rebalances: RebalanceRepository,
    private readonly files: TradeFiles,
    private readonly reader: ListReader,
    private readonly lodged: LodgedListRepository,
    private readonly openings: LodgedOpenings,
    private readonly staleness: Staleness,
  ) {}

  /** In place of any before. With `isPreview` nothing is kept. */
  async put(manager: ManagerCaller, tradeDate: string, sent: SentList, isPreview = false): Promise<LodgedList> {
    try {
      return await this.lodge(manager, tradeDate, sent, isPreview);
    } catch (error) {
      const { code, status, message, faults } = Problem.from(error);
      const [earlier] = status === 422 && !isPreview ? await this.lodged.on(tradeDate, [manager.managerId]) : [];
      if (!earlier || !(await this.openings.isWaiting(manager.firmId, earlier))) throw error;
      throw new Problem(code, `${message} The list that you lodged before still waits, and will trade.`, faults);
    }
  }

  private async lodge(
    manager: ManagerCaller,
    tradeDate: string,
    sent: SentList,
    isPreview: boolean,
  ): Promise<LodgedList> {
    const { firmId, managerId } = manager;
    const sender = await this.senderOn(manager, tradeDate);
    const {
      columns,
      amend: _,
      ...draft
    } = sent instanceof Upload
      ? await this.files.read(manager, sent, tradeDate, sender?.market)
      : { ...sent, columns: undefined };
    const { preview, warnings } = await this.check(sender, draft);
    warnings.push(...(await this.staleness.warnings(firmId, { draft, tradeDate, lodgedAt: new Date() })));
    if (draft.final && (await this.firms.get(firmId)).defaults.signal === 'flow') warnings.push(NOTES.heard);
    if ((await this.rebalances.releasedOn(firmId, tradeDate)).length > 0)
      warnings.push(`Orders for ${tradeDate} have gone out already. This list would trade on top of them.`);
    const view = (lodgedAt: Date): LodgedList => ({
      ...viewOf({ tradeDate, draft, lodgedAt }),
      state: 'waiting',
      rebalanceId: null,
      preview,
      columns,
      warnings,
    });
    if (isPreview) return view(new Date());

    return this.transactions.run(manager, async (tx) => {
      await this.assertNoneOpen(manager, tradeDate);
      await this.lodged.put(managerId, tradeDate, draft, tx.now);
      tx.record('list.lodged', null, { tradeDate });
      return view(tx.now);
    });
  }

  async get(manager: ManagerCaller, tradeDate: string): Promise<LodgedList | undefined> {
    const [list] = await this.lodged.on(tradeDate, [manager.managerId]);
    if (!list) return undefined;
    if (list.lodgedAt < manager.heldSince)
      throw new Problem(
        'key_too_new',
        'A list was lodged before this key was issued, so the key can replace or delete it, but not read it.',
      );
    if (!(await this.openings.isWaiting(manager.firmId, list))) {
      const { rebalanceId, refused, warnings } = list;
      return { ...viewOf(list), state: refused ? 'refused' : 'taken', rebalanceId, preview: null, warnings };
    }
    const sender = await this.senderOn(manager, tradeDate);
    const checked = await this.staleness
      .assertFresh(manager.firmId, list)
      .then(() => this.check(sender, list.draft))
      .catch((error: unknown) => {
        if (!(error instanceof Refusal)) throw error;
        return { preview: null, warnings: [`As things stand it will be refused: ${error.message}`] };
      });
    return { ...viewOf(list), state: 'waiting', rebalanceId: null, ...checked };
  }

  delete(manager: ManagerCaller, tradeDate: string): Promise<void> {
    return this.transactions.run(manager, async (tx) => {
      const [list] = await this.lodged.on(tradeDate, [manager.managerId]);
      if (!list) throw noList(tradeDate);
      if (!list.refused && !(await this.openings.isWaiting(manager.firmId, list)))
        throw new Problem('already_open', `Rebalance ${list.rebalanceId} has taken this list. Withdraw it there.`);
      await this.lodged.delete(manager.managerId, tradeDate);
      tx.record('list.unlodged', null, { tradeDate });
    });
  }

  /** It would be taken for a correction of the list there, and be none. */
  private async assertNoneOpen({ firmId, managerId }: ManagerCaller, date: string): Promise<void> {
    const open = (await this.rebalances.unreleasedWith(firmId, managerId)).find(({ tradeDate }) => tradeDate === date);
    if (open)
      throw new Problem(
        'already_open',
        `Rebalance ${open.id} for ${date} has opened, so nothing was lodged. Send the list to it, or withdraw from it.`,
      );
  }

  private async check(sender: Sender | undefined, draft: Draft): Promise<Checked> {
    if (!sender) return { preview: null, warnings: [...(draft.warnings ?? []), UNCHECKED] };
    const { firmId, managerId, market } = sender;
    const { list, flexible, warnings } = await this.reader.read(sender, draft.isFile ? respelt(draft, market) : draft);
    const { controls } = await this.firms.get(firmId);
    const limits = sizeLimitsFor(controls.sizeLimits, (await this.managers.get(firmId, managerId)).sizeLimits);
    return {
      preview: { dollars: dollarsOf(list), lines: linesOf(market, { ...list, flexible }) },
      warnings: [...warnings, ...checkSize(list, market, limits)],
    };
  }

  /** As a rebalance would find the date now. Nothing until its market data is uploaded. */
  private async senderOn({ firmId, managerId }: ManagerCaller, tradeDate: string): Promise<Sender | undefined> {
    const uploads = await this.uploads.uploads(firmId, tradeDate);
    if (!uploads?.assets) return undefined;
    const listed = await this.restricted.on(await this.firms.get(firmId), tradeDate);
    const day = await this.days.state(firmId, tradeDate, uploads.assets);
    const { assets } = restrict(day.assets, await this.days.withNewSymbols(firmId, tradeDate, listed));
    const nav = navsOf(uploads).get(managerId) ?? (await this.managers.get(firmId, managerId)).nav;
    return { firmId, managerId, tradeDate, nav, market: dayMarket(assets) };
  }
}

export const noList = (tradeDate: string): Problem =>
  new Problem('not_found', `You have lodged no list for ${tradeDate}.`);

const viewOf = ({
  tradeDate,
  draft,
  lodgedAt,
}: Pick<Lodged, 'tradeDate' | 'draft' | 'lodgedAt'>): Pick<LodgedList, 'tradeDate' | 'list' | 'lodgedAt'> => ({
  tradeDate,
  lodgedAt: lodgedAt.toISOString(),
  list: lodgedList.shape.list.parse(draft),
});
