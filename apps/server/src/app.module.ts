import { type DynamicModule, Module } from '@nestjs/common';
import { AuditModule } from './firm/audit/audit.module';
import { FirmsModule } from './firm/firms/firms.module';
import { KeysModule } from './firm/keys/keys.module';
import { ManagersModule } from './firm/managers/managers.module';
import { ChangesModule } from './firm/notifications/changes.module';
import { WebhooksModule } from './firm/notifications/webhooks.module';
import { SessionsModule } from './firm/sessions/sessions.module';
import { FailedJobsModule } from './operating/failed-jobs/failed-jobs.module';
import { MetricsModule } from './operating/metrics/metrics.module';
import { QuotasModule } from './operating/quotas/quotas.module';
import { RetentionModule } from './operating/retention/retention.module';
import type { Config } from './platform/config';
import { GraphqlModule } from './platform/graphql/graphql.module';
import type { Log } from './platform/log';
import { PlatformModule } from './platform/platform.module';
import { BooksModule } from './trading/books/books.module';
import { CostModelModule } from './trading/cost-model/cost-model.module';
import { MarketDataModule } from './trading/days/market-data.module';
import { MappingsModule } from './trading/mappings/mappings.module';
import { ListsModule } from './trading/lists/lists.module';
import { OrdersModule } from './trading/orders/orders.module';
import { RebalancesModule } from './trading/rebalances/rebalances.module';
import { RestrictionsModule } from './trading/restrictions/restrictions.module';
import { RoundsModule } from './trading/rounds/rounds.module';
import { SchedulesModule } from './trading/schedules/schedules.module';
import { SealedModule } from './trading/sealed/sealed.module';

@Module({
  imports: [
    // One a line, in the order of a firm's life.
    FirmsModule,
    KeysModule,
    SessionsModule,
    ManagersModule,
    RestrictionsModule,
    MappingsModule,
    MarketDataModule,
    RebalancesModule,
    RoundsModule,
    ListsModule,
    OrdersModule,
    BooksModule,
    SchedulesModule,
    CostModelModule,
    SealedModule,
    WebhooksModule,
    AuditModule,
    ChangesModule,
    RetentionModule,
    QuotasModule,
    FailedJobsModule,
    MetricsModule,
  ],
})
export class AppModule {
  static with(config: Config, log: Log): DynamicModule {
    return { module: AppModule, imports: [PlatformModule.with(config, log), GraphqlModule] };
  }
}
