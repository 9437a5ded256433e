import { Module } from '@nestjs/common';
import { RebalancesModule } from '../../trading/rebalances/rebalances.module';
import { RoundsModule } from '../../trading/rounds/rounds.module';
import { RetentionService } from './retention.service';

@Module({ imports: [RebalancesModule, RoundsModule], providers: [RetentionService] })
export class RetentionModule {}
