import { Controller, Get, Param } from '@nestjs/common';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';
import type { FirmCaller } from '../../platform/caller';
import { Allow, Answers, Caller } from '../../platform/http/decorators';
import { SealedOrdersService } from './sealed-orders.service';

@Controller('v1/rebalances/:id/sealed')
export class SealedOrdersController {
  constructor(private readonly orders: SealedOrdersService) {}

  @Get('fills')
  @Allow('manager', 'desk', 'admin')
  @Answers(
    200,
    schemas.sealedFills,
    "Each asset's price and filled fractions, from which a manager finds its allocation",
  )
  fills(@Caller() caller: FirmCaller, @Param({ schema: schemas.idRef }) { id }: api.IdRef) {
    return this.orders.fills(caller, id);
  }
}
