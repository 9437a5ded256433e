import { Controller, Get, Param, Query } from '@nestjs/common';
import type { FirmCaller, StaffCaller } from '../../platform/caller';
import { Allow, Answers, Caller } from '../../platform/http/decorators';
import { Accepted, AnswersWithFiles, attachment } from '../orders/negotiation';
import { AllocationFiles } from './allocation-files';
import { AllocationsService } from './allocations.service';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';

@Controller('v1/rebalances/:id')
export class AllocationsController {
  constructor(
    private readonly allocations: AllocationsService,
    private readonly files: AllocationFiles,
  ) {}

  @Get('allocations')
  @Allow(...schemas.FIRM_ROLES)
  @AnswersWithFiles('csv', 'fix')
  @Answers(
    200,
    schemas.allocationReport,
    'The allocations as booked, or for the fills so far, and their cost; a manager gets its own',
  )
  allocated(
    @Caller() caller: FirmCaller,
    @Param({ schema: schemas.idRef }) { id }: api.IdRef,
    @Query({ schema: schemas.allocationsQuery }) query: api.AllocationsQuery,
    @Accepted('csv', 'fix') accepted: 'json' | 'csv' | 'fix',
  ) {
    const { format = accepted } = query;
    if (format === 'json') return this.allocations.get(caller, id, query.version);
    return this.files.get(caller, id, { ...query, format }).then(attachment);
  }

  @Get('cost')
  @Allow('desk', 'admin', 'auditor')
  @Answers(200, schemas.realisedCost, "The firm's realised cost beside the model's estimates")
  cost(@Caller() caller: StaffCaller, @Param({ schema: schemas.idRef }) { id }: api.IdRef) {
    return this.allocations.firmCost(caller, id);
  }
}
