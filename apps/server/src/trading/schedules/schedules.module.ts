import { Module } from '@nestjs/common';
import { FirmsModule } from '../../firm/firms/firms.module';
import { OrdersModule } from '../orders/orders.module';
import { RebalancesModule } from '../rebalances/rebalances.module';
import { Alerts } from './alerts';
import { AutoReleaseJob } from './auto-release.job';
import { CalendarController } from './calendar.controller';
import { CalendarService } from './calendar.service';
import { RunScheduleJob } from './run-schedule.job';
import { Runner } from './runner';
import { SchedulesController } from './schedules.controller';
import { SchedulesResolver } from './schedules.resolver';
import { SchedulesService } from './schedules.service';
import { Timetable } from './timetable';

const services = [SchedulesService, CalendarService];

@Module({
  imports: [FirmsModule, RebalancesModule, OrdersModule],
  controllers: [SchedulesController, CalendarController],
  providers: [...services, Timetable, Alerts, Runner, RunScheduleJob, AutoReleaseJob, SchedulesResolver],
  exports: services,
})
export class SchedulesModule {}
