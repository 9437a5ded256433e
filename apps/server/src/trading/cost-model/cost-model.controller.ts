import { Body, Controller, Delete, Get, Param, Post, Query } from '@nestjs/common';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';
import type { StaffCaller } from '../../platform/caller';
import { Allow, Answers, Caller } from '../../platform/http/decorators';
import { Accepted, AnswersWithFiles, attachment } from '../orders/negotiation';
import { AdoptionsService } from './adoptions.service';
import { CostModelService } from './cost-model.service';
import { reportFile } from './report-file';

@Controller('v1/cost-model')
export class CostModelController {
  constructor(
    private readonly costModel: CostModelService,
    private readonly adoptions: AdoptionsService,
  ) {}

  @Get()
  @Allow('admin', 'desk', 'auditor')
  @AnswersWithFiles('csv')
  @Answers(200, schemas.costModelReport, 'Realised cost against the model, and the impact coefficient that fits')
  async report(
    @Caller() caller: StaffCaller,
    @Query({ schema: schemas.costModelFileQuery }) query: api.CostModelFileQuery,
    @Accepted('csv') accepted: 'json' | 'csv',
  ) {
    const report = await this.costModel.report(caller, query);
    return (query.format ?? accepted) === 'json' ? report : attachment(reportFile(report, query.by));
  }

  @Get('adoptions')
  @Allow('admin', 'desk', 'auditor')
  @Answers(200, schemas.page(schemas.adoption), 'List the impact coefficients that were adopted, newest first')
  list(@Caller() caller: StaffCaller, @Query({ schema: schemas.pageQuery }) query: api.PageQuery) {
    return this.adoptions.list(caller, query);
  }

  @Post('adoptions')
  @Allow('admin')
  @Answers(201, schemas.adoption, 'Adopt the fitted coefficient, for the rebalances that open from now on')
  adopt(@Caller() admin: StaffCaller, @Body({ schema: schemas.newAdoption }) adoption: api.NewAdoption) {
    return this.adoptions.adopt(admin, adoption);
  }

  @Delete('adoptions/:id')
  @Allow('admin')
  @Answers(200, schemas.adoption, 'Undo an adoption')
  undo(@Caller() admin: StaffCaller, @Param({ schema: schemas.idRef }) { id }: api.IdRef) {
    return this.adoptions.undo(admin, id);
  }
}
