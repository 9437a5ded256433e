import { Mutation, Query, Resolver } from '@nestjs/graphql';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';
import type { FirmCaller, StaffCaller } from '../../platform/caller';
import { Arguments, Input, Ref } from '../../platform/graphql/arguments';
import { objectType, pageType } from '../../platform/graphql/types';
import { Allow, Caller } from '../../platform/http/decorators';
import '../rebalances/rebalances.types';
import { CalendarService } from './calendar.service';
import { SchedulesService } from './schedules.service';

objectType('PlannedRun', schemas.plannedRun);
objectType('ScheduleRun', schemas.scheduleRun);
const Schedule = objectType('Schedule', schemas.scheduleView);
const SchedulePage = pageType('SchedulePage', schemas.scheduleView);
const ScheduleRunPage = pageType('ScheduleRunPage', schemas.scheduleRun);
const Closure = objectType('Closure', schemas.closureView);
const Calendar = objectType('Calendar', schemas.calendarView);

@Resolver()
export class SchedulesResolver {
  constructor(
    private readonly service: SchedulesService,
    private readonly calendars: CalendarService,
  ) {}

  @Query(() => SchedulePage)
  @Allow(...schemas.FIRM_ROLES)
  schedules(@Caller() caller: FirmCaller, @Arguments(schemas.pageQuery) query: api.PageQuery) {
    return this.service.list(caller, query);
  }

  @Query(() => ScheduleRunPage, { description: "A schedule's runs and alerts, latest first." })
  @Allow('admin', 'desk', 'auditor')
  scheduleRuns(
    @Caller() caller: StaffCaller,
    @Ref(schemas.idRef) { id }: api.IdRef,
    @Arguments(schemas.runQuery) query: api.RunQuery,
  ) {
    return this.service.runs(caller, id, query);
  }

  @Mutation(() => Schedule)
  @Allow('admin')
  createSchedule(@Caller() admin: StaffCaller, @Input('NewSchedule', schemas.newSchedule) schedule: api.NewSchedule) {
    return this.service.create(admin, schedule);
  }

  @Mutation(() => Schedule)
  @Allow('admin')
  updateSchedule(
    @Caller() admin: StaffCaller,
    @Ref(schemas.idRef) { id }: api.IdRef,
    @Input('ScheduleChange', schemas.scheduleChange) change: api.ScheduleChange,
  ) {
    return this.service.update(admin, id, change);
  }

  @Mutation(() => Schedule)
  @Allow('admin', 'desk')
  pauseSchedule(@Caller() caller: StaffCaller, @Ref(schemas.idRef) { id }: api.IdRef) {
    return this.service.update(caller, id, { paused: true });
  }

  @Mutation(() => Schedule)
  @Allow('admin')
  deleteSchedule(@Caller() admin: StaffCaller, @Ref(schemas.idRef) { id }: api.IdRef) {
    return this.service.delete(admin, id);
  }

  @Query(() => Calendar, { description: "A year's holidays and early closes." })
  @Allow(...schemas.FIRM_ROLES)
  calendar(@Caller() caller: FirmCaller, @Arguments(schemas.calendarQuery) query: api.CalendarQuery) {
    return this.calendars.get(caller, query);
  }

  @Mutation(() => Closure)
  @Allow('admin')
  putClosure(
    @Caller() admin: StaffCaller,
    @Ref(schemas.dayRef) { tradeDate }: api.DayRef,
    @Input('NewClosure', schemas.newClosure) closure: api.NewClosure,
  ) {
    return this.calendars.putClosure(admin, tradeDate, closure);
  }

  @Mutation(() => Closure)
  @Allow('admin')
  deleteClosure(@Caller() admin: StaffCaller, @Ref(schemas.dayRef) { tradeDate }: api.DayRef) {
    return this.calendars.deleteClosure(admin, tradeDate);
  }
}
