import { Module } from '@nestjs/common';
import { FirmsModule } from '../../firm/firms/firms.module';
import { KeysModule } from '../../firm/keys/keys.module';
import { ManagersModule } from '../../firm/managers/managers.module';
import { MarketDataModule } from '../days/market-data.module';
import { RebalancesModule } from '../rebalances/rebalances.module';
import { RoundsModule } from '../rounds/rounds.module';
import { BriefingService } from './briefing.service';
import { ListsController } from './lists.controller';
import { ListsResolver } from './lists.resolver';
import { LodgedListRepository } from './lodged-list.repository';
import { LodgedOpenings } from './lodged-openings';
import { LodgingService } from './lodging.service';
import { Staleness } from './staleness';

@Module({
  imports: [KeysModule, FirmsModule, ManagersModule, MarketDataModule, RebalancesModule, RoundsModule],
  controllers: [ListsController],
  providers: [LodgedListRepository, Staleness, LodgedOpenings, LodgingService, BriefingService, ListsResolver],
})
export class ListsModule {}
