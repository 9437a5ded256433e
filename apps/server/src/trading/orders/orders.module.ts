import { Module } from '@nestjs/common';
import { FirmsModule } from '../../firm/firms/firms.module';
import { MarketDataModule } from '../days/market-data.module';
import { RebalancesModule } from '../rebalances/rebalances.module';
import { RoundsModule } from '../rounds/rounds.module';
import { BlockedAssets } from './blocked-assets';
import { Downloads } from './downloads';
import { ExecutionRepository } from './execution.repository';
import { FillsService } from './fills.service';
import { LineSources } from './line-source';
import { OrderRepository } from './order.repository';
import { OrdersController } from './orders.controller';
import { OrdersResolver } from './orders.resolver';
import { OrdersService } from './orders.service';
import { ReleaseService } from './release.service';
import { StatementRepository } from './statement.repository';

const services = [
  ReleaseService,
  FillsService,
  OrdersService,
  LineSources,
  OrderRepository,
  StatementRepository,
  ExecutionRepository,
];

@Module({
  imports: [FirmsModule, MarketDataModule, RebalancesModule, RoundsModule],
  controllers: [OrdersController],
  providers: [...services, Downloads, BlockedAssets, OrdersResolver],
  exports: services,
})
export class OrdersModule {}
