import { Mutation, Query, Resolver } from '@nestjs/graphql';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';
import type { FirmCaller, StaffCaller } from '../../platform/caller';
import { Arguments, Input, Ref } from '../../platform/graphql/arguments';
import { Allow, Caller } from '../../platform/http/decorators';
import { OpeningService } from './opening.service';
import { RebalancesService } from './rebalances.service';
import { OpenedRebalance, Rebalance, RebalancePage, RebalanceSummary } from './rebalances.types';

@Resolver()
export class RebalancesResolver {
  constructor(
    private readonly opening: OpeningService,
    private readonly service: RebalancesService,
  ) {}

  @Query(() => RebalancePage, { description: 'Newest first.' })
  @Allow(...schemas.FIRM_ROLES)
  rebalances(@Caller() caller: FirmCaller, @Arguments(schemas.rebalanceQuery) query: api.RebalanceQuery) {
    return this.service.list(caller, query);
  }

  @Query(() => Rebalance)
  @Allow(...schemas.FIRM_ROLES)
  rebalance(@Caller() caller: FirmCaller, @Ref(schemas.idRef) { id }: api.IdRef) {
    return this.service.get(caller, id);
  }

  @Mutation(() => OpenedRebalance)
  @Allow('desk', 'admin')
  openRebalance(@Caller() caller: StaffCaller, @Input('NewRebalance', schemas.newRebalance) request: api.NewRebalance) {
    return this.opening.open(caller, request);
  }

  @Mutation(() => RebalanceSummary)
  @Allow('desk', 'admin')
  cancelRebalance(
    @Caller() caller: StaffCaller,
    @Ref(schemas.idRef) { id }: api.IdRef,
    @Arguments(schemas.cancellation.unwrap()) { reason }: api.Cancellation,
  ) {
    return this.service.cancel(caller, id, reason);
  }

  @Mutation(() => RebalanceSummary, { description: 'Complete a rebalance that needs review.' })
  @Allow('admin')
  acceptRebalance(
    @Caller() admin: StaffCaller,
    @Ref(schemas.idRef) { id }: api.IdRef,
    @Arguments(schemas.acceptance) { reason }: api.Acceptance,
  ) {
    return this.service.accept(admin, id, reason);
  }
}
