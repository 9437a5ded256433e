import { Module } from '@nestjs/common';
import { FirmsModule } from '../../firm/firms/firms.module';
import { ManagersModule } from '../../firm/managers/managers.module';
import { MarketDataModule } from '../days/market-data.module';
import { MappingsModule } from '../mappings/mappings.module';
import { RebalancesModule } from '../rebalances/rebalances.module';
import { RoundsModule } from '../rounds/rounds.module';
import { Downloads } from './downloads';
import { ExecutionRepository } from './execution.repository';
import { FillsService } from './fills.service';
import { LineSources } from './line-source';
import { OrderRepository } from './order.repository';
import { OrdersController } from './orders.controller';
import { OrdersResolver } from './orders.resolver';
import { OrdersService } from './orders.service';
import { ReleaseFactsReader } from './release-facts';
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
  imports: [FirmsModule, ManagersModule, MappingsModule, MarketDataModule, RebalancesModule, RoundsModule],
  controllers: [OrdersController],
  providers: [...services, Downloads, ReleaseFactsReader, OrdersResolver],
  exports: services,
})
export class OrdersModule {}
