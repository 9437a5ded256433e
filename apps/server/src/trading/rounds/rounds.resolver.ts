import { Mutation, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import type { StaffCaller } from '../../platform/caller';
import { Arguments, Ref } from '../../platform/graphql/arguments';
import { COST } from '../../platform/graphql/limits';
import { objectType } from '../../platform/graphql/types';
import { Allow, Caller } from '../../platform/http/decorators';
import { NO_WAIT } from '../../platform/transactions/long-poll';
import { Rebalance } from '../rebalances/rebalances.types';
import { AnalysisService } from './analysis.service';
import { ResultsService } from './results.service';
import { RoundsService } from './rounds.service';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';

objectType('Settlement', schemas.settlement);
objectType('NetLine', schemas.netLine);
const Round = objectType('Round', schemas.roundView);
const FirmResult = objectType('FirmResult', schemas.firmResult);
const Analysis = objectType('Analysis', schemas.analysis);

/** The rounds and their outcome, as the firm sees them. */
@Resolver(() => Rebalance)
export class RoundsResolver {
  constructor(
    private readonly rounds: RoundsService,
    private readonly results: ResultsService,
    private readonly analyses: AnalysisService,
  ) {}

  @ResolveField(() => [Round], { nullable: true, complexity: COST.perAsset, description: 'The rounds so far.' })
  @Allow('desk', 'admin', 'auditor')
  async history(@Caller() caller: StaffCaller, @Parent() { id }: api.IdRef) {
    return (await this.rounds.list(caller, id)).rounds;
  }

  @ResolveField(() => FirmResult, { nullable: true, complexity: COST.perAsset, description: 'Null while it is open.' })
  @Allow('desk', 'admin', 'auditor')
  result(@Caller() caller: StaffCaller, @Parent() { id }: api.IdRef) {
    return this.results.get(caller, id, NO_WAIT);
  }

  @ResolveField(() => Analysis, { nullable: true, complexity: COST.perAsset, description: 'Null unless it settled.' })
  @Allow('desk', 'admin', 'auditor')
  analysis(@Caller() caller: StaffCaller, @Parent() { id }: api.IdRef) {
    return this.analyses.get(caller, id);
  }

  @Mutation(() => [Round], { description: "Move a round's deadline later." })
  @Allow('desk', 'admin')
  async extendRound(
    @Caller() caller: StaffCaller,
    @Ref(schemas.roundRef) ref: api.RoundRef,
    @Arguments(schemas.extension) extension: api.Extension,
  ) {
    return (await this.rounds.extend(caller, ref, extension)).rounds;
  }

  @Mutation(() => [Round], { description: 'Close a round before its deadline.' })
  @Allow('desk', 'admin')
  async closeRound(@Caller() caller: StaffCaller, @Ref(schemas.roundRef) ref: api.RoundRef) {
    return (await this.rounds.closeEarly(caller, ref)).rounds;
  }
}
