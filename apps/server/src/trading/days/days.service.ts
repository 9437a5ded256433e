import { Injectable } from '@nestjs/common';
import type { Asset, Finding, GivenAsset } from '@netround/contract';
import { priceJumpWarnings } from '@netround/tables';
import { Problem } from '../../platform/problem';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';
import { listed } from '../../platform/wording';
import { AssetFinder } from './asset-finder';
import { type Carried, Carry } from './carried';
import { CorporateActionRepository } from './corporate-action.repository';
import { DayRepository, type Uploads } from './day.repository';
import { summed, unmatchedPositions } from './findings';
import { applyNotices, type DayState, type Notice, noticeOf } from './notices';

export type Day = DayState & Omit<Carried, 'notice'>;

export interface DayToTrade {
  readonly assets: Asset[];
  /** By manager id. */
  readonly navs: ReadonlyMap<string, number>;
  readonly findings: Finding[];
}

/** A firm's trade date. It owns the positions and the halts, whichever upload or rebalance gave them. */
@Injectable()
export class DaysService {
  constructor(
    private readonly days: DayRepository,
    private readonly carry: Carry,
    private readonly actions: CorporateActionRepository,
  ) {}

  /** What a rebalance opens with. What its request says of an asset is the latest word on it. */
  async forRebalance(firmId: string, tradeDate: string, requested?: GivenAsset[]): Promise<DayToTrade> {
    const uploads = await this.days.uploads(firmId, tradeDate);
    const given = requested ?? uploads?.assets;
    if (!given) {
      const message = `no market data was uploaded for ${tradeDate}, and the request has none`;
      throw Problem.of('no_market_data', [{ field: 'assets', message }]);
    }
    const state = await this.state(firmId, tradeDate, given, noticeOf(requested));
    const { assets } = state;
    const stopped = assets.filter((asset, j) => isStopped(asset) && !isStopped(given[j])).map(({ symbol }) => symbol);
    const carried =
      stopped.length === 0
        ? []
        : [
            `${listed(stopped)} cannot trade: an earlier upload or rebalance for ${tradeDate} says halted or restricted. Send false to lift that`,
          ];
    const findings = [
      ...unmatchedPositions(state),
      ...summed('asset_left_out', '', carried),
      ...(await this.priceJumps(firmId, tradeDate, assets)),
    ];
    return { assets, findings, navs: navsOf(uploads) };
  }

  /** Some assets with the day's positions and halts. `latest` is a notice that has not been kept yet. */
  async state(firmId: string, tradeDate: string, assets: readonly GivenAsset[], latest?: Notice): Promise<Day> {
    const { notice, ...carried } = await this.carry.source.carriedTo(firmId, tradeDate);
    const notices = [notice, ...(await this.days.notices(firmId, tradeDate)), latest];
    return {
      ...carried,
      ...applyNotices(
        assets,
        notices.filter((said) => said !== undefined),
      ),
    };
  }

  /** Keeps what an upload or a rebalance says of the day. */
  async note({ agent }: FirmTransaction, tradeDate: string, said?: Notice, rebalanceId?: string): Promise<void> {
    if (said) await this.days.addNotice(agent.firmId, tradeDate, said, rebalanceId);
  }

  async priceJumps(firmId: string, tradeDate: string, assets: readonly GivenAsset[]): Promise<Finding[]> {
    return summed('likely_split', '', priceJumpWarnings(assets, await this.pricesBefore(firmId, tradeDate)));
  }

  /** Some symbols, and each that one of them has become by a date. A restriction follows its stock. */
  async withNewSymbols(firmId: string, tradeDate: string, symbols: readonly string[]): Promise<string[]> {
    const all = [...symbols];
    for (const { symbol, newSymbol } of all.length > 0 ? await this.actions.between(firmId, '', tradeDate) : []) {
      if (!newSymbol || all.includes(newSymbol)) continue;
      const finder = new AssetFinder([{ symbol }]);
      if (all.some((written) => finder.any(written).length > 0)) all.push(newSymbol);
    }
    return all;
  }

  /** The latest earlier prices, in the shares and symbols of the date. */
  async pricesBefore(firmId: string, tradeDate: string): Promise<Map<string, number>> {
    const { date, prices } = await this.days.pricesBefore(firmId, tradeDate);
    for (const { symbol, split, newSymbol } of await this.actions.between(firmId, date, tradeDate)) {
      const assets = [...prices].map(([symbol, price]) => ({ symbol, price }));
      const before = assets.at(new AssetFinder(assets).only(symbol) ?? assets.length);
      if (before) prices.set(newSymbol ?? before.symbol, split ? (before.price * split.from) / split.to : before.price);
    }
    return prices;
  }
}

const isStopped = ({ halted, restricted }: GivenAsset): boolean => halted === true || restricted === true;

/** The NAVs that were uploaded for a day, by manager id. */
export const navsOf = (uploads?: Uploads): Map<string, number> =>
  new Map(uploads?.navs?.map(({ id, nav }) => [id, nav]));
