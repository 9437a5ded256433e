import { Module } from '@nestjs/common';
import { RebalancesModule } from '../rebalances/rebalances.module';
import { CloseLastSumJob } from './close-last-sum.job';
import { CloseStepJob } from './close-step.job';
import { Mailbox } from './mailbox';
import { MessagesService } from './messages.service';
import { SealedGathering } from './sealed-gathering';
import { SealedController } from './sealed.controller';
import { Seats } from './seats';
import { SumsModule } from './sums.module';
import { Tallies } from './tallies';
import { TurnsService } from './turns.service';

@Module({
  imports: [RebalancesModule, SumsModule],
  controllers: [SealedController],
  providers: [TurnsService, MessagesService, SealedGathering, Seats, Mailbox, Tallies, CloseStepJob, CloseLastSumJob],
  exports: [SealedGathering, Seats, SumsModule],
})
export class SealedModule {}
