import { Module } from '@nestjs/common';
import { RebalancesModule } from '../rebalances/rebalances.module';
import { CloseLastSumJob } from './close-last-sum.job';
import { ClosePhaseJob } from './close-phase.job';
import { MessageRepository } from './message.repository';
import { MessagesService } from './messages.service';
import { SealedAggregator } from './sealed-aggregator';
import { SealedParticipants } from './sealed-participants';
import { SealedController } from './sealed.controller';
import { SumsModule } from './sums.module';
import { TurnsService } from './turns.service';
import { Unmasker } from './unmasker';

@Module({
  imports: [RebalancesModule, SumsModule],
  controllers: [SealedController],
  providers: [
    TurnsService,
    MessagesService,
    SealedAggregator,
    SealedParticipants,
    MessageRepository,
    Unmasker,
    ClosePhaseJob,
    CloseLastSumJob,
  ],
  exports: [SealedAggregator, SealedParticipants, SumsModule],
})
export class SealedModule {}
