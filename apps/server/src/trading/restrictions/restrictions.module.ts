import { Module } from '@nestjs/common';
import { FirmsModule } from '../../firm/firms/firms.module';
import { MarketDataModule } from '../days/market-data.module';
import { RestrictionsController } from './restrictions.controller';
import { RestrictionsResolver } from './restrictions.resolver';
import { RestrictionsService } from './restrictions.service';

@Module({
  imports: [FirmsModule, MarketDataModule],
  controllers: [RestrictionsController],
  providers: [RestrictionsService, RestrictionsResolver],
})
export class RestrictionsModule {}
