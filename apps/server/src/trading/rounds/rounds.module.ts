import { Module } from '@nestjs/common';
import { RebalancesModule } from '../rebalances/rebalances.module';
import { SealedModule } from '../sealed/sealed.module';
import { CloseRoundJob } from './close-round.job';
import { Lists } from './lists';
import { OpenGathering } from './open-gathering';
import { Planner } from './planner';
import { Plans } from './plans';
import { ResultsService } from './results.service';
import { RoundsController } from './rounds.controller';
import { AnalysisService } from './analysis.service';
import { OwnListsResolver } from './own-lists.resolver';
import { RoundsResolver } from './rounds.resolver';
import { RoundsService } from './rounds.service';
import { SignalsService } from './signals.service';
import { SubmissionsService } from './submissions.service';
import { TradeFiles } from './trade-files';

const services = [RoundsService, SubmissionsService, SignalsService, ResultsService, Lists, Planner];

@Module({
  imports: [RebalancesModule, SealedModule],
  controllers: [RoundsController],
  providers: [
    ...services,
    OpenGathering,
    Plans,
    CloseRoundJob,
    TradeFiles,
    AnalysisService,
    OwnListsResolver,
    RoundsResolver,
  ],
  exports: services,
})
export class RoundsModule {}
