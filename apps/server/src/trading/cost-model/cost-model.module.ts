import { Module } from '@nestjs/common';
import { FirmsModule } from '../../firm/firms/firms.module';
import { OrdersModule } from '../orders/orders.module';
import { RebalancesModule } from '../rebalances/rebalances.module';
import { AdoptionRepository } from './adoption.repository';
import { AdoptionsService } from './adoptions.service';
import { CostModelController } from './cost-model.controller';
import { CostModelResolver } from './cost-model.resolver';
import { CostModelService } from './cost-model.service';

@Module({
  imports: [FirmsModule, RebalancesModule, OrdersModule],
  controllers: [CostModelController],
  providers: [CostModelService, AdoptionsService, AdoptionRepository, CostModelResolver],
})
export class CostModelModule {}
