import { Module } from '@nestjs/common';
import { RebalancesModule } from '../rebalances/rebalances.module';
import { CloseRoundJob } from './close-round.job';
import { Lists } from './lists';
import { Planner } from './planner';
import { ResultsService } from './results.service';
import { RoundsController } from './rounds.controller';
import { RoundsService } from './rounds.service';
import { SignalsService } from './signals.service';
import { SubmissionsService } from './submissions.service';
import { TradeFiles } from './trade-files';

const services = [RoundsService, SubmissionsService, SignalsService, ResultsService, Lists, Planner];

@Module({
  imports: [RebalancesModule],
  controllers: [RoundsController],
  providers: [...services, CloseRoundJob, TradeFiles],
  exports: services,
})
export class RoundsModule {}
