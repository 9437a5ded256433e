import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import type { FirmCaller, StaffCaller } from '../../platform/caller';
import { Allow, Answers, Caller } from '../../platform/http/decorators';
import { JsonOrFile } from '../../platform/http/upload';
import { OpeningService, type SentRebalance } from './opening.service';
import { RebalancesService } from './rebalances.service';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';

@Controller('v1/rebalances')
export class RebalancesController {
  constructor(
    private readonly opening: OpeningService,
    private readonly rebalances: RebalancesService,
  ) {}

  @Post()
  @Allow('desk', 'admin')
  @Answers(
    201,
    schemas.openedRebalance,
    'Open a rebalance, with its market data in JSON, as a file, or uploaded before',
  )
  open(
    @Caller() caller: StaffCaller,
    @JsonOrFile(schemas.newRebalance, schemas.rebalanceFileOptions) request: SentRebalance,
  ) {
    return this.opening.open(caller, request);
  }

  @Get()
  @Allow(...schemas.FIRM_ROLES)
  @Answers(200, schemas.page(schemas.rebalanceView), 'List rebalances, newest first')
  list(@Caller() caller: FirmCaller, @Query({ schema: schemas.rebalanceQuery }) query: api.RebalanceQuery) {
    return this.rebalances.list(caller, query);
  }

  @Get(':id')
  @Allow(...schemas.FIRM_ROLES)
  @Answers(200, schemas.rebalanceDetail, 'Where a rebalance stands, and what cannot be traded in it')
  get(@Caller() caller: FirmCaller, @Param({ schema: schemas.idRef }) { id }: api.IdRef) {
    return this.rebalances.get(caller, id);
  }

  @Get(':id/inputs')
  @Allow('desk', 'admin', 'auditor')
  @Answers(200, schemas.frozenInputs, 'What a rebalance froze when it opened')
  inputs(@Caller() caller: StaffCaller, @Param({ schema: schemas.idRef }) { id }: api.IdRef) {
    return this.rebalances.inputs(caller, id);
  }

  @Post(':id/cancel')
  @Allow('desk', 'admin')
  @Answers(200, schemas.rebalanceView, 'Cancel a rebalance that has not been released')
  cancel(
    @Caller() caller: StaffCaller,
    @Param({ schema: schemas.idRef }) { id }: api.IdRef,
    @Body({ schema: schemas.cancellation }) { reason }: api.Cancellation,
  ) {
    return this.rebalances.cancel(caller, id, reason);
  }

  @Post(':id/accept')
  @Allow('admin')
  @Answers(200, schemas.rebalanceView, 'Complete a rebalance that needs review, giving a reason')
  accept(
    @Caller() admin: StaffCaller,
    @Param({ schema: schemas.idRef }) { id }: api.IdRef,
    @Body({ schema: schemas.acceptance }) { reason }: api.Acceptance,
  ) {
    return this.rebalances.accept(admin, id, reason);
  }
}
