import { Body, Controller, Delete, Get, Param, Post, Put, Query } from '@nestjs/common';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';
import type { FirmCaller, StaffCaller } from '../../platform/caller';
import { Allow, Answers, Caller } from '../../platform/http/decorators';
import { JsonOrFile } from '../../platform/http/upload';
import { Accepted, AnswersWithFiles, attachment } from '../orders/negotiation';
import { CorporateActionsService } from './corporate-actions.service';
import { PositionsService, type SentPositions } from './positions.service';
import { positionsFile } from './report-files';

@Controller('v1')
export class PositionsController {
  constructor(
    private readonly positions: PositionsService,
    private readonly actions: CorporateActionsService,
  ) {}

  @Get('positions')
  @Allow(...schemas.FIRM_ROLES)
  @AnswersWithFiles('csv')
  @Answers(200, schemas.positionsView, "The firm's or a manager's positions at the start of a date")
  async get(
    @Caller() caller: FirmCaller,
    @Query({ schema: schemas.positionsQuery.extend(schemas.formatQuery.shape) })
    query: api.PositionsQuery & api.FormatQuery,
    @Accepted('csv') accepted: 'json' | 'csv',
  ) {
    const view = await this.positions.get(caller, query);
    return (query.format ?? accepted) === 'json' ? view : attachment(positionsFile(view));
  }

  @Put('positions/:tradeDate/managers/:managerId')
  @Allow('desk', 'admin', 'manager')
  @Answers(200, schemas.positionsView, 'Upload all that a manager holds at the start of a date')
  putStarting(
    @Caller() caller: FirmCaller,
    @Param({ schema: schemas.startingPositionsRef }) ref: api.StartingPositionsRef,
    @JsonOrFile(schemas.startingPositions) sent: SentPositions,
  ) {
    return this.positions.putStarting(caller, ref, sent);
  }

  @Delete('positions/:tradeDate/managers/:managerId')
  @Allow('desk', 'admin', 'manager')
  @Answers(200, schemas.positionsView, 'Take such an upload back')
  deleteStarting(
    @Caller() caller: FirmCaller,
    @Param({ schema: schemas.startingPositionsRef }) ref: api.StartingPositionsRef,
  ) {
    return this.positions.deleteStarting(caller, ref);
  }

  @Post('corporate-actions')
  @Allow('desk', 'admin')
  @Answers(201, schemas.enteredCorporateAction, 'Enter a split or a change of symbol')
  enter(@Caller() caller: StaffCaller, @Body({ schema: schemas.newCorporateAction }) action: api.NewCorporateAction) {
    return this.actions.enter(caller, action);
  }

  @Get('corporate-actions')
  @Allow(...schemas.FIRM_ROLES)
  @Answers(200, schemas.page(schemas.corporateAction), 'List them, the last entered first')
  list(@Caller() caller: FirmCaller, @Query({ schema: schemas.pageQuery }) query: api.PageQuery) {
    return this.actions.list(caller, query);
  }

  @Delete('corporate-actions/:id')
  @Allow('desk', 'admin')
  @Answers(200, schemas.corporateAction, 'Take one back')
  delete(@Caller() caller: StaffCaller, @Param({ schema: schemas.idRef }) { id }: api.IdRef) {
    return this.actions.delete(caller, id);
  }
}
