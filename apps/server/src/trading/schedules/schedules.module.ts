import { Module } from '@nestjs/common';
import { FirmsModule } from '../../firm/firms/firms.module';
import { ManagersModule } from '../../firm/managers/managers.module';
import { BooksModule } from '../books/books.module';
import { MarketDataModule } from '../days/market-data.module';
import { OrdersModule } from '../orders/orders.module';
import { RebalancesModule } from '../rebalances/rebalances.module';
import { Alerts } from './alerts';
import { AutoBookJob } from './auto-book.job';
import { AutoReleaseJob } from './auto-release.job';
import { CalendarController } from './calendar.controller';
import { CalendarService } from './calendar.service';
import { RunScheduleJob } from './run-schedule.job';
import { Runner } from './runner';
import { ScheduleRunRepository } from './schedule-run.repository';
import { ScheduleRepository } from './schedule.repository';
import { SchedulesController } from './schedules.controller';
import { SchedulesResolver } from './schedules.resolver';
import { SchedulesService } from './schedules.service';
import { Timetable } from './timetable';

const repositories = [ScheduleRepository, ScheduleRunRepository];
const services = [SchedulesService, CalendarService];

@Module({
  imports: [FirmsModule, ManagersModule, MarketDataModule, RebalancesModule, OrdersModule, BooksModule],
  controllers: [SchedulesController, CalendarController],
  providers: [
    ...repositories,
    ...services,
    Timetable,
    Alerts,
    Runner,
    RunScheduleJob,
    AutoReleaseJob,
    AutoBookJob,
    SchedulesResolver,
  ],
  exports: services,
})
export class SchedulesModule {}
