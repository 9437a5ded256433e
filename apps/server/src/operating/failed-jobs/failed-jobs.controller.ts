import { Controller, Delete, Get, Param, Post, Query } from '@nestjs/common';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';
import { Allow, Answers } from '../../platform/http/decorators';
import { FailedJobsService } from './failed-jobs.service';

@Controller('v1/failed-jobs')
export class FailedJobsController {
  constructor(private readonly jobs: FailedJobsService) {}

  @Get()
  @Allow('operator')
  @Answers(200, schemas.page(schemas.failedJob), 'List the jobs that have used up their attempts')
  list(@Query({ schema: schemas.pageQuery }) query: api.PageQuery) {
    return this.jobs.list(query);
  }

  @Post(':id/retry')
  @Allow('operator')
  @Answers(200, schemas.failedJob, 'Run a failed job again, with a full set of attempts')
  retry(@Param({ schema: schemas.idRef }) { id }: api.IdRef) {
    return this.jobs.retry(id);
  }

  @Delete(':id')
  @Allow('operator')
  @Answers(200, schemas.failedJob, 'Take a failed job off the list')
  dismiss(@Param({ schema: schemas.idRef }) { id }: api.IdRef) {
    return this.jobs.dismiss(id);
  }
}
