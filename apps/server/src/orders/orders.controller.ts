import { Body, Controller, Get, Param, Post } from '@nestjs/common';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';
import type { FirmCaller, StaffCaller } from '../platform/caller';
import { Allow, Answers, Caller } from '../platform/http/decorators';
import { AllocationsService } from './allocations.service';
import { FillsService } from './fills.service';
import { ReleaseService } from './release.service';

@Controller('v1/rebalances/:id')
export class OrdersController {
  constructor(
    private readonly releases: ReleaseService,
    private readonly fills: FillsService,
    private readonly allocations: AllocationsService,
  ) {}

  @Post('release')
  @Allow('desk', 'admin')
  @Answers(200, schemas.releaseView, 'Turn a completed rebalance into orders, once')
  release(
    @Caller() caller: StaffCaller,
    @Param({ schema: schemas.idRef }) { id }: api.IdRef,
    @Body({ schema: schemas.releaseRequest }) request: api.ReleaseRequest,
  ) {
    return this.releases.release(caller, id, request);
  }

  @Get('orders')
  @Allow('desk', 'admin')
  @Answers(200, schemas.releaseView, 'The orders as they stand, with the allocation statement')
  orders(@Caller() caller: StaffCaller, @Param({ schema: schemas.idRef }) { id }: api.IdRef) {
    return this.releases.get(caller, id);
  }

  @Post('fills')
  @Allow('desk', 'admin')
  @Answers(200, schemas.fillReceipt, 'Report fills, corrections and cancels; a batch is taken whole or not at all')
  report(
    @Caller() caller: StaffCaller,
    @Param({ schema: schemas.idRef }) { id }: api.IdRef,
    @Body({ schema: schemas.fillBatch }) batch: api.FillBatch,
  ) {
    return this.fills.report(caller, id, batch);
  }

  @Get('allocations')
  @Allow('desk', 'admin', 'manager')
  @Answers(200, schemas.allocationReport, 'Allocations for the fills so far, and their cost; a manager gets its own')
  allocated(@Caller() caller: FirmCaller, @Param({ schema: schemas.idRef }) { id }: api.IdRef) {
    return this.allocations.get(caller, id);
  }

  @Get('cost')
  @Allow('desk', 'admin', 'auditor')
  @Answers(200, schemas.realisedCost, "The firm's realised cost beside the model's estimates")
  cost(@Caller() caller: StaffCaller, @Param({ schema: schemas.idRef }) { id }: api.IdRef) {
    return this.allocations.firmCost(caller, id);
  }
}
