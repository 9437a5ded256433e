import { Module } from '@nestjs/common';
import { MarketDataModule } from '../days/market-data.module';
import { SumsModule } from '../sealed/sums.module';
import { FrozenStore } from './frozen';
import { OpeningService } from './opening.service';
import { RebalancesController } from './rebalances.controller';
import { RebalancesResolver } from './rebalances.resolver';
import { RebalancesService } from './rebalances.service';

const services = [RebalancesService, OpeningService, FrozenStore];

@Module({
  imports: [MarketDataModule, SumsModule],
  controllers: [RebalancesController],
  providers: [...services, RebalancesResolver],
  exports: services,
})
export class RebalancesModule {}
