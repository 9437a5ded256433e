import { Controller, Get, Param, Put, Query } from '@nestjs/common';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';
import type { StaffCaller } from '../../platform/caller';
import { Allow, Answers, Caller } from '../../platform/http/decorators';
import { JsonOrFile } from '../../platform/http/upload';
import { MarketDataService, type SentDay } from './market-data.service';

@Controller('v1/market-data')
export class MarketDataController {
  constructor(private readonly marketData: MarketDataService) {}

  @Put(':tradeDate')
  @Allow('desk', 'admin')
  @Answers(200, schemas.marketDataView, 'Upload the market data for a trade date')
  put(
    @Caller() caller: StaffCaller,
    @Param({ schema: schemas.dayRef }) { tradeDate }: api.DayRef,
    @JsonOrFile(schemas.marketDataUpload) sent: SentDay,
  ) {
    return this.marketData.put(caller, tradeDate, sent);
  }

  @Put(':tradeDate/navs')
  @Allow('desk', 'admin')
  @Answers(200, schemas.marketDataView, "Upload the managers' NAVs for a trade date")
  putNavs(
    @Caller() caller: StaffCaller,
    @Param({ schema: schemas.dayRef }) { tradeDate }: api.DayRef,
    @JsonOrFile(schemas.navsUpload) sent: SentDay,
  ) {
    return this.marketData.put(caller, tradeDate, sent, 'navs');
  }

  @Put(':tradeDate/positions')
  @Allow('desk', 'admin')
  @Answers(200, schemas.marketDataView, "Upload the firm's positions for a trade date")
  putPositions(
    @Caller() caller: StaffCaller,
    @Param({ schema: schemas.dayRef }) { tradeDate }: api.DayRef,
    @JsonOrFile(schemas.positionsUpload) sent: SentDay,
  ) {
    return this.marketData.put(caller, tradeDate, sent, 'positions');
  }

  @Get()
  @Allow('desk', 'admin', 'auditor')
  @Answers(200, schemas.page(schemas.marketDay), 'List the dates with uploads, latest first')
  list(@Caller() caller: StaffCaller, @Query({ schema: schemas.dayQuery }) query: api.DayQuery) {
    return this.marketData.list(caller, query);
  }

  @Get(':tradeDate')
  @Allow('desk', 'admin', 'auditor')
  @Answers(200, schemas.marketDataView, 'Read what was uploaded for a trade date')
  get(@Caller() caller: StaffCaller, @Param({ schema: schemas.dayRef }) { tradeDate }: api.DayRef) {
    return this.marketData.get(caller, tradeDate);
  }
}
