import { Parent, ResolveField, Resolver } from '@nestjs/graphql';
import type { FirmCaller, StaffCaller } from '../../platform/caller';
import { Arguments } from '../../platform/graphql/arguments';
import { objectType } from '../../platform/graphql/types';
import { Allow, Caller } from '../../platform/http/decorators';
import { onceReleased } from '../orders/orders.resolver';
import { Rebalance } from '../rebalances/rebalances.types';
import { AllocationsService } from './allocations.service';
import './books.types';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';

objectType('Allocation', schemas.allocationView);
objectType('ManagerCost', schemas.managerCost);
const RealisedCost = objectType('RealisedCost', schemas.realisedCost);
const AllocationReport = objectType('AllocationReport', schemas.allocationReport);

@Resolver(() => Rebalance)
export class AllocationsResolver {
  constructor(private readonly allocations: AllocationsService) {}

  @ResolveField(() => AllocationReport, onceReleased)
  @Allow(...schemas.FIRM_ROLES)
  allocationReport(
    @Caller() caller: FirmCaller,
    @Parent() { id, releasedAt }: api.RebalanceView,
    @Arguments(schemas.versionQuery) { version }: api.VersionQuery,
  ) {
    return releasedAt && this.allocations.get(caller, id, version);
  }

  @ResolveField(() => RealisedCost, onceReleased)
  @Allow('desk', 'admin', 'auditor')
  realisedCost(@Caller() caller: StaffCaller, @Parent() { id, releasedAt }: api.RebalanceView) {
    return releasedAt && this.allocations.firmCost(caller, id);
  }
}
