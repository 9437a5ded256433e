import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';
import type { FirmCaller, StaffCaller } from '../../platform/caller';
import { Allow, Answers, Caller } from '../../platform/http/decorators';
import { SchedulesService } from './schedules.service';

@Controller('v1/schedules')
export class SchedulesController {
  constructor(private readonly schedules: SchedulesService) {}

  @Post()
  @Allow('admin')
  @Answers(201, schemas.scheduleView, 'Open a rebalance before the close of every trading day')
  create(@Caller() admin: StaffCaller, @Body({ schema: schemas.newSchedule }) schedule: api.NewSchedule) {
    return this.schedules.create(admin, schedule);
  }

  @Get()
  @Allow('admin', 'desk', 'manager', 'auditor')
  @Answers(200, schemas.page(schemas.scheduleView), 'List the schedules, with their next runs')
  list(@Caller() caller: FirmCaller, @Query({ schema: schemas.pageQuery }) query: api.PageQuery) {
    return this.schedules.list(caller, query);
  }

  @Get(':id')
  @Allow('admin', 'desk', 'manager', 'auditor')
  @Answers(200, schemas.scheduleView, 'Read a schedule, with its next runs')
  get(@Caller() caller: FirmCaller, @Param({ schema: schemas.idRef }) { id }: api.IdRef) {
    return this.schedules.get(caller, id);
  }

  @Patch(':id')
  @Allow('admin')
  @Answers(200, schemas.scheduleView, 'Change a schedule')
  update(
    @Caller() admin: StaffCaller,
    @Param({ schema: schemas.idRef }) { id }: api.IdRef,
    @Body({ schema: schemas.scheduleChange }) change: api.ScheduleChange,
  ) {
    return this.schedules.update(admin, id, change);
  }

  @Delete(':id')
  @Allow('admin')
  @Answers(200, schemas.scheduleView, 'Delete a schedule, with its run history')
  delete(@Caller() admin: StaffCaller, @Param({ schema: schemas.idRef }) { id }: api.IdRef) {
    return this.schedules.delete(admin, id);
  }

  @Post(':id/pause')
  @Allow('admin', 'desk')
  @Answers(200, schemas.scheduleView, 'Stop a schedule from opening or releasing anything')
  pause(@Caller() caller: StaffCaller, @Param({ schema: schemas.idRef }) { id }: api.IdRef) {
    return this.schedules.update(caller, id, { paused: true });
  }

  @Post(':id/resume')
  @Allow('admin')
  @Answers(200, schemas.scheduleView, 'Resume a schedule, from its next start')
  resume(@Caller() admin: StaffCaller, @Param({ schema: schemas.idRef }) { id }: api.IdRef) {
    return this.schedules.update(admin, id, { paused: false });
  }

  @Get(':id/runs')
  @Allow('admin', 'desk', 'auditor')
  @Answers(200, schemas.page(schemas.scheduleRun), "Read a schedule's runs and alerts, latest first")
  runs(
    @Caller() caller: StaffCaller,
    @Param({ schema: schemas.idRef }) { id }: api.IdRef,
    @Query({ schema: schemas.runQuery }) query: api.RunQuery,
  ) {
    return this.schedules.runs(caller, id, query);
  }
}
