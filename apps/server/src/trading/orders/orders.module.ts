import { Module } from '@nestjs/common';
import { AllocationsService } from '../books/allocations.service';
import { RebalancesModule } from '../rebalances/rebalances.module';
import { RoundsModule } from '../rounds/rounds.module';
import { SealedOrdersController } from '../sealed/sealed-orders.controller';
import { SealedOrdersService } from '../sealed/sealed-orders.service';
import { SealedModule } from '../sealed/sealed.module';
import { BlockedAssets } from './blocked-assets';
import { Downloads } from './downloads';
import { ExecutionRepository } from './execution.repository';
import { FillsService } from './fills.service';
import { OrdersController } from './orders.controller';
import { OrdersResolver } from './orders.resolver';
import { OrdersService } from './orders.service';
import { ReleaseService } from './release.service';
import { StatementRepository } from './statement.repository';

const services = [ReleaseService, FillsService, AllocationsService, Downloads, OrdersService, BlockedAssets];

@Module({
  imports: [RebalancesModule, RoundsModule, SealedModule],
  controllers: [OrdersController, SealedOrdersController],
  providers: [...services, StatementRepository, ExecutionRepository, SealedOrdersService, OrdersResolver],
  exports: services,
})
export class OrdersModule {}
