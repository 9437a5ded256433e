import { Module } from '@nestjs/common';
import { RebalancesModule } from '../../trading/rebalances/rebalances.module';
import { MetricsController } from './metrics.controller';
import { MetricsService } from './metrics.service';

@Module({ imports: [RebalancesModule], controllers: [MetricsController], providers: [MetricsService] })
export class MetricsModule {}
