import { Module } from '@nestjs/common';
import { MarketDataController } from './market-data.controller';
import { MarketDataResolver } from './market-data.resolver';
import { MarketDataService } from './market-data.service';

@Module({
  controllers: [MarketDataController],
  providers: [MarketDataService, MarketDataResolver],
  exports: [MarketDataService],
})
export class MarketDataModule {}
