import { Module } from '@nestjs/common';
import { ManagersModule } from '../../firm/managers/managers.module';
import { MappingsModule } from '../mappings/mappings.module';
import { Carry } from './carried';
import { ClosureRepository } from './closure.repository';
import { CorporateActionRepository } from './corporate-action.repository';
import { DayRepository } from './day.repository';
import { DaysService } from './days.service';
import { MarketDataController } from './market-data.controller';
import { MarketDataResolver } from './market-data.resolver';
import { MarketDataService } from './market-data.service';
import { RestrictedSymbols } from './restricted-symbols';
import { RestrictionRepository } from './restriction.repository';

const services = [
  MarketDataService,
  DaysService,
  DayRepository,
  ClosureRepository,
  CorporateActionRepository,
  Carry,
  RestrictionRepository,
  RestrictedSymbols,
];

@Module({
  imports: [ManagersModule, MappingsModule],
  controllers: [MarketDataController],
  providers: [...services, MarketDataResolver],
  exports: services,
})
export class MarketDataModule {}
