import { type DynamicModule, Module } from '@nestjs/common';
import { AuditModule } from './audit/audit.module';
import { ChangesModule } from './changes/changes.module';
import { FailedJobsModule } from './failed-jobs/failed-jobs.module';
import { FirmsModule } from './firms/firms.module';
import { KeysModule } from './keys/keys.module';
import { LimitsModule } from './limits/limits.module';
import { ManagersModule } from './managers/managers.module';
import { MarketDataModule } from './market-data/market-data.module';
import { MetricsModule } from './metrics/metrics.module';
import { OrdersModule } from './orders/orders.module';
import type { Config } from './platform/config';
import { GraphqlModule } from './platform/graphql/graphql.module';
import type { Log } from './platform/log';
import { PlatformModule } from './platform/platform.module';
import { RebalancesModule } from './rebalances/rebalances.module';
import { RetentionModule } from './retention/retention.module';
import { RoundsModule } from './rounds/rounds.module';
import { SchedulesModule } from './schedules/schedules.module';
import { WebhooksModule } from './webhooks/webhooks.module';
import { SavingsModule } from './savings/savings.module';
import { SessionsModule } from './sessions/sessions.module';

@Module({
  imports: [
    // One a line, in the order of a firm's life.
    FirmsModule,
    KeysModule,
    SessionsModule,
    ManagersModule,
    MarketDataModule,
    RebalancesModule,
    RoundsModule,
    OrdersModule,
    SchedulesModule,
    WebhooksModule,
    SavingsModule,
    AuditModule,
    ChangesModule,
    RetentionModule,
    LimitsModule,
    FailedJobsModule,
    MetricsModule,
  ],
})
export class AppModule {
  static with(config: Config, log: Log): DynamicModule {
    return { module: AppModule, imports: [PlatformModule.with(config, log), GraphqlModule] };
  }
}
