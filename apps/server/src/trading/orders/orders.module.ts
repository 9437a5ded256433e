import { Module } from '@nestjs/common';
import { RebalancesModule } from '../rebalances/rebalances.module';
import { RoundsModule } from '../rounds/rounds.module';
import { SealedOrdersController } from '../sealed/sealed-orders.controller';
import { SealedOrdersService } from '../sealed/sealed-orders.service';
import { SealedModule } from '../sealed/sealed.module';
import { AllocationsService } from '../books/allocations.service';
import { BlockedAssets } from './blocked-assets';
import { Downloads } from './downloads';
import { Executions } from './executions';
import { FillsService } from './fills.service';
import { OrderBook } from './order-book';
import { OrdersController } from './orders.controller';
import { OrdersResolver } from './orders.resolver';
import { ReleaseService } from './release.service';
import { Statements } from './statements';

const services = [ReleaseService, FillsService, AllocationsService, Downloads, OrderBook, BlockedAssets];

@Module({
  imports: [RebalancesModule, RoundsModule, SealedModule],
  controllers: [OrdersController, SealedOrdersController],
  providers: [...services, Statements, Executions, SealedOrdersService, OrdersResolver],
  exports: services,
})
export class OrdersModule {}
