import { Module } from '@nestjs/common';
import { RebalancesModule } from '../rebalances/rebalances.module';
import { SealedModule } from '../sealed/sealed.module';
import { AnalysisService } from './analysis.service';
import { CloseRoundJob } from './close-round.job';
import { OpenAggregator } from './open-aggregator';
import { OwnListsResolver } from './own-lists.resolver';
import { Planner } from './planner';
import { ResultsService } from './results.service';
import { RoundRepository } from './round.repository';
import { RoundsController } from './rounds.controller';
import { RoundsResolver } from './rounds.resolver';
import { RoundsService } from './rounds.service';
import { SignalsService } from './signals.service';
import { SubmissionRepository } from './submission.repository';
import { SubmissionsService } from './submissions.service';
import { TradeFiles } from './trade-files';

const services = [RoundsService, SubmissionsService, SignalsService, ResultsService, SubmissionRepository, Planner];

@Module({
  imports: [RebalancesModule, SealedModule],
  controllers: [RoundsController],
  providers: [
    ...services,
    OpenAggregator,
    RoundRepository,
    CloseRoundJob,
    TradeFiles,
    AnalysisService,
    OwnListsResolver,
    RoundsResolver,
  ],
  exports: services,
})
export class RoundsModule {}
