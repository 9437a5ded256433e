import { Module } from '@nestjs/common';
import { RebalancesModule } from '../rebalances/rebalances.module';
import { AnalysisService } from './analysis.service';
import { CloseRoundJob } from './close-round.job';
import { InterimStores } from './interim';
import { OpenAggregator } from './open-aggregator';
import { OwnListsResolver } from './own-lists.resolver';
import { Planner } from './planner';
import { ResultsService } from './results.service';
import { Aggregators } from './round-aggregator';
import { RoundRepository } from './round.repository';
import { RoundsController } from './rounds.controller';
import { RoundsResolver } from './rounds.resolver';
import { RoundsService } from './rounds.service';
import { SignalsService } from './signals.service';
import { SubmissionRepository } from './submission.repository';
import { SubmissionsService } from './submissions.service';
import { TradeFiles } from './trade-files';

const services = [
  RoundsService,
  SubmissionsService,
  SignalsService,
  ResultsService,
  SubmissionRepository,
  RoundRepository,
  Aggregators,
  InterimStores,
  Planner,
];

@Module({
  imports: [RebalancesModule],
  controllers: [RoundsController],
  providers: [
    ...services,
    OpenAggregator,
    CloseRoundJob,
    TradeFiles,
    AnalysisService,
    OwnListsResolver,
    RoundsResolver,
  ],
  exports: services,
})
export class RoundsModule {}
