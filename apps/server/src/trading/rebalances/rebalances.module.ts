import { Module } from '@nestjs/common';
import { FirmsModule } from '../../firm/firms/firms.module';
import { ManagersModule } from '../../firm/managers/managers.module';
import { MarketDataModule } from '../days/market-data.module';
import { MappingsModule } from '../mappings/mappings.module';
import { FrozenStore } from './frozen';
import { OpeningService } from './opening.service';
import { ParticipantRepository } from './participant.repository';
import { RebalanceRepository } from './rebalance.repository';
import { RebalancesController } from './rebalances.controller';
import { RebalancesResolver } from './rebalances.resolver';
import { RebalancesService } from './rebalances.service';

const services = [RebalancesService, OpeningService, FrozenStore, RebalanceRepository, ParticipantRepository];

@Module({
  imports: [FirmsModule, ManagersModule, MappingsModule, MarketDataModule],
  controllers: [RebalancesController],
  providers: [...services, RebalancesResolver],
  exports: services,
})
export class RebalancesModule {}
