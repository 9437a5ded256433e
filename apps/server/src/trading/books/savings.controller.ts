import { Controller, Get, Query } from '@nestjs/common';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';
import type { StaffCaller } from '../../platform/caller';
import { Allow, Answers, Caller } from '../../platform/http/decorators';
import { SavingsService } from './savings.service';

@Controller('v1')
export class SavingsController {
  constructor(private readonly savings: SavingsService) {}

  @Get('cut-backs')
  @Allow('admin')
  @Answers(200, schemas.cutBackList, "How often the rounds shrank each manager's list far more than the others'")
  async cutBacks(@Caller() admin: StaffCaller, @Query({ schema: schemas.savingsQuery }) query: api.SavingsQuery) {
    return { managers: await this.savings.cutBacks(admin, query) };
  }
}
