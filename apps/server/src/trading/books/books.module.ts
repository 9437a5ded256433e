import { Module } from '@nestjs/common';
import { ManagersModule } from '../../firm/managers/managers.module';
import { MarketDataModule } from '../days/market-data.module';
import { MappingsModule } from '../mappings/mappings.module';
import { OrdersModule } from '../orders/orders.module';
import { RebalancesModule } from '../rebalances/rebalances.module';
import { RoundsModule } from '../rounds/rounds.module';
import { AllocationFiles } from './allocation-files';
import { AllocationsController } from './allocations.controller';
import { AllocationsResolver } from './allocations.resolver';
import { AllocationsService } from './allocations.service';
import { BookingSources } from './booking-source';
import { BookingRepository } from './booking.repository';
import { BookingService } from './booking.service';
import { BookingsController } from './bookings.controller';
import { BookingsResolver } from './bookings.resolver';
import { CorporateActionsService } from './corporate-actions.service';
import { OwnBooks } from './own-books';
import { PositionRepository } from './position.repository';
import { PositionsController } from './positions.controller';
import { PositionsResolver } from './positions.resolver';
import { PositionsService } from './positions.service';
import { RemaindersService } from './remainders.service';
import { ReportsController } from './reports.controller';
import { ReportsResolver } from './reports.resolver';
import { ReportsService } from './reports.service';
import { RollForward } from './roll-forward';
import { SavingsController } from './savings.controller';
import { SavingsRepository } from './savings.repository';
import { SavingsResolver } from './savings.resolver';
import { SavingsService } from './savings.service';

const services = [BookingService, BookingRepository, BookingSources];

@Module({
  imports: [ManagersModule, MappingsModule, MarketDataModule, RebalancesModule, RoundsModule, OrdersModule],
  controllers: [AllocationsController, BookingsController, PositionsController, ReportsController, SavingsController],
  providers: [
    ...services,
    AllocationsService,
    AllocationFiles,
    AllocationsResolver,
    BookingsResolver,
    RemaindersService,
    PositionRepository,
    RollForward,
    OwnBooks,
    PositionsService,
    CorporateActionsService,
    PositionsResolver,
    ReportsService,
    ReportsResolver,
    SavingsRepository,
    SavingsService,
    SavingsResolver,
  ],
  exports: services,
})
export class BooksModule {}
