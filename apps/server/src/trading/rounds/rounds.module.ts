import { Module } from '@nestjs/common';
import { ManagersModule } from '../../firm/managers/managers.module';
import { MarketDataModule } from '../days/market-data.module';
import { MappingsModule } from '../mappings/mappings.module';
import { RebalancesModule } from '../rebalances/rebalances.module';
import { AdmissionService } from './admission.service';
import { AnalysisService } from './analysis.service';
import { CloseRoundJob } from './close-round.job';
import { InterimStores } from './interim';
import { ListReader } from './list-reader';
import { OpenAggregator } from './open-aggregator';
import { OwnListsResolver } from './own-lists.resolver';
import { ParticipationController } from './participation.controller';
import { ParticipationResolver } from './participation.resolver';
import { ParticipationService } from './participation.service';
import { Planner } from './planner';
import { ResultsService } from './results.service';
import { Aggregators } from './round-aggregator';
import { RoundRepository } from './round.repository';
import { RoundsController } from './rounds.controller';
import { RoundsResolver } from './rounds.resolver';
import { RoundsService } from './rounds.service';
import { SignalsService } from './signals.service';
import { StandIn } from './stand-in';
import { SubmissionRepository } from './submission.repository';
import { SubmissionsService } from './submissions.service';
import { TradeFiles } from './trade-files';
import { TradedLists } from './traded-lists';

const services = [
  RoundsService,
  SubmissionsService,
  SignalsService,
  ResultsService,
  SubmissionRepository,
  RoundRepository,
  Aggregators,
  InterimStores,
  TradedLists,
  Planner,
  ListReader,
  TradeFiles,
];

@Module({
  imports: [ManagersModule, MappingsModule, MarketDataModule, RebalancesModule],
  controllers: [RoundsController, ParticipationController],
  providers: [
    ...services,
    OpenAggregator,
    CloseRoundJob,
    StandIn,
    AnalysisService,
    ParticipationService,
    AdmissionService,
    OwnListsResolver,
    RoundsResolver,
    ParticipationResolver,
  ],
  exports: services,
})
export class RoundsModule {}
