import { Body, Controller, Delete, Get, Param, Put, Query } from '@nestjs/common';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';
import type { FirmCaller, StaffCaller } from '../../platform/caller';
import { Allow, Answers, Caller } from '../../platform/http/decorators';
import { CalendarService } from './calendar.service';

@Controller('v1/calendar')
export class CalendarController {
  constructor(private readonly calendar: CalendarService) {}

  @Get()
  @Allow('admin', 'desk', 'manager', 'auditor')
  @Answers(200, schemas.calendarView, "List a year's holidays and early closes, the exchange's and the firm's")
  get(@Caller() caller: FirmCaller, @Query({ schema: schemas.calendarQuery }) query: api.CalendarQuery) {
    return this.calendar.get(caller, query);
  }

  @Put('closures/:tradeDate')
  @Allow('admin')
  @Answers(200, schemas.closureView, "Close a day for the firm's schedules, wholly or early")
  putClosure(
    @Caller() admin: StaffCaller,
    @Param({ schema: schemas.dayRef }) { tradeDate }: api.DayRef,
    @Body({ schema: schemas.newClosure }) closure: api.NewClosure,
  ) {
    return this.calendar.putClosure(admin, tradeDate, closure);
  }

  @Delete('closures/:tradeDate')
  @Allow('admin')
  @Answers(200, schemas.closureView, 'Remove a closure that the firm added')
  deleteClosure(@Caller() admin: StaffCaller, @Param({ schema: schemas.dayRef }) { tradeDate }: api.DayRef) {
    return this.calendar.deleteClosure(admin, tradeDate);
  }
}
