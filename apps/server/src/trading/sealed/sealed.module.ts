import { Module } from '@nestjs/common';
import { BooksModule } from '../books/books.module';
import { OrdersModule } from '../orders/orders.module';
import { RebalancesModule } from '../rebalances/rebalances.module';
import { RoundsModule } from '../rounds/rounds.module';
import { CloseLastSumJob } from './close-last-sum.job';
import { ClosePhaseJob } from './close-phase.job';
import { MessageRepository } from './message.repository';
import { MessagesService } from './messages.service';
import { SealedAggregator } from './sealed-aggregator';
import { SealedOrdersController } from './sealed-orders.controller';
import { SealedOrdersService } from './sealed-orders.service';
import { SealedParticipants } from './sealed-participants';
import { SealedRetention } from './sealed-retention';
import { SealedController } from './sealed.controller';
import { SumRepository } from './sum.repository';
import { SumsService } from './sums.service';
import { TurnsService } from './turns.service';
import { Unmasker } from './unmasker';

/** Sealed rebalances. It plugs into the rounds and the orders through interfaces that they own. */
@Module({
  imports: [RebalancesModule, RoundsModule, OrdersModule, BooksModule],
  controllers: [SealedController, SealedOrdersController],
  providers: [
    SumRepository,
    MessageRepository,
    SumsService,
    TurnsService,
    MessagesService,
    SealedAggregator,
    SealedParticipants,
    SealedOrdersService,
    Unmasker,
    ClosePhaseJob,
    CloseLastSumJob,
    SealedRetention,
  ],
})
export class SealedModule {}
