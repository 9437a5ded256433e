import { Module } from '@nestjs/common';
import { OrdersModule } from '../orders/orders.module';
import { RebalancesModule } from '../rebalances/rebalances.module';
import { RoundsModule } from '../rounds/rounds.module';
import { AllocationFiles } from './allocation-files';
import { AllocationsController } from './allocations.controller';
import { AllocationsResolver } from './allocations.resolver';
import { AllocationsService } from './allocations.service';
import { SavingsRepository } from './savings.repository';
import { SavingsResolver } from './savings.resolver';
import { SavingsService } from './savings.service';

@Module({
  imports: [RebalancesModule, RoundsModule, OrdersModule],
  controllers: [AllocationsController],
  providers: [
    AllocationsService,
    AllocationFiles,
    AllocationsResolver,
    SavingsRepository,
    SavingsService,
    SavingsResolver,
  ],
})
export class BooksModule {}
