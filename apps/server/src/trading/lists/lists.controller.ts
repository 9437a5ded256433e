import { Controller, Delete, Get, Param, Post, Put, Query } from '@nestjs/common';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';
import type { ManagerCaller } from '../../platform/caller';
import { Allow, Answers, Caller } from '../../platform/http/decorators';
import { JsonOrFile } from '../../platform/http/upload';
import type { SentList } from '../rounds/trade-files';
import { BriefingService } from './briefing.service';
import { LodgingService, noList } from './lodging.service';

@Controller('v1')
export class ListsController {
  constructor(
    private readonly lodging: LodgingService,
    private readonly briefing: BriefingService,
  ) {}

  @Put('lists/:tradeDate')
  @Allow('manager')
  @Answers(200, schemas.lodgedList, "Lodge your opening list before the date's rebalance opens")
  lodge(
    @Caller() manager: ManagerCaller,
    @Param({ schema: schemas.dayRef }) { tradeDate }: api.DayRef,
    @JsonOrFile(schemas.lodging, schemas.tradeFileOptions) list: SentList,
  ) {
    return this.lodging.put(manager, tradeDate, list);
  }

  @Post('lists/:tradeDate/preview')
  @Allow('manager')
  @Answers(200, schemas.lodgedList, 'See how a list would be lodged, without lodging it')
  preview(
    @Caller() manager: ManagerCaller,
    @Param({ schema: schemas.dayRef }) { tradeDate }: api.DayRef,
    @JsonOrFile(schemas.lodging, schemas.tradeFileOptions) list: SentList,
  ) {
    return this.lodging.put(manager, tradeDate, list, true);
  }

  @Get('lists/:tradeDate')
  @Allow('manager')
  @Answers(200, schemas.lodgedList, 'Your lodged list, and what became of it')
  async lodged(@Caller() manager: ManagerCaller, @Param({ schema: schemas.dayRef }) { tradeDate }: api.DayRef) {
    const list = await this.lodging.get(manager, tradeDate);
    if (!list) throw noList(tradeDate);
    return list;
  }

  @Delete('lists/:tradeDate')
  @Allow('manager')
  @Answers(200, schemas.dayRef, 'Take back a lodged list that no rebalance has taken')
  async unlodge(@Caller() manager: ManagerCaller, @Param({ schema: schemas.dayRef }) ref: api.DayRef) {
    await this.lodging.delete(manager, ref.tradeDate);
    return ref;
  }

  @Get('me/last-list')
  @Allow('manager')
  @Answers(200, schemas.lastList, 'The list that you last sent to a rebalance')
  lastList(@Caller() manager: ManagerCaller, @Query({ schema: schemas.lastListQuery }) query: api.LastListQuery) {
    return this.briefing.lastList(manager, query);
  }

  @Get('rebalances/:id/terms')
  @Allow('manager')
  @Answers(200, schemas.terms, "Your NAV, the reference prices, the cost model and the firm's cost weight")
  terms(@Caller() manager: ManagerCaller, @Param({ schema: schemas.idRef }) { id }: api.IdRef) {
    return this.briefing.terms(manager, id);
  }
}
