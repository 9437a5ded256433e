import { Module } from '@nestjs/common';
import { ManagersModule } from '../../firm/managers/managers.module';
import { DayRepository } from './day.repository';
import { MarketDataController } from './market-data.controller';
import { MarketDataResolver } from './market-data.resolver';
import { MarketDataService } from './market-data.service';

@Module({
  imports: [ManagersModule],
  controllers: [MarketDataController],
  providers: [DayRepository, MarketDataService, MarketDataResolver],
  exports: [DayRepository, MarketDataService],
})
export class MarketDataModule {}
