import { Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';
import type { ManagerCaller, StaffCaller } from '../../platform/caller';
import { Arguments } from '../../platform/graphql/arguments';
import { batched } from '../../platform/graphql/batch';
import { COST } from '../../platform/graphql/limits';
import { objectType } from '../../platform/graphql/types';
import { Allow, Caller } from '../../platform/http/decorators';
import { RebalanceSummary } from '../rebalances/rebalances.types';
import { SavingsService } from './savings.service';

const Estimate = objectType('Estimate', schemas.estimate);
const SavingsDay = objectType('SavingsDay', schemas.savingsDay);
const CutBack = objectType('CutBack', schemas.cutBack);
const OwnSaving = objectType('OwnSaving', schemas.ownSaving);

@Resolver(() => RebalanceSummary)
export class SavingsResolver {
  private readonly estimateOf = batched((caller: StaffCaller, ids) => this.service.estimates(caller, ids));

  constructor(private readonly service: SavingsService) {}

  @Query(() => [SavingsDay], { complexity: COST.perAsset, description: 'Costs by trade date, oldest first.' })
  @Allow('admin', 'desk', 'auditor')
  savings(@Caller() caller: StaffCaller, @Arguments(schemas.savingsQuery) query: api.SavingsQuery) {
    return this.service.byDay(caller, query);
  }

  @Query(() => [OwnSaving], { complexity: COST.perAsset, description: 'Your own costs by rebalance, oldest first.' })
  @Allow('manager')
  ownSavings(@Caller() manager: ManagerCaller, @Arguments(schemas.savingsQuery) query: api.SavingsQuery) {
    return this.service.own(manager, query);
  }

  @Query(() => [CutBack], { complexity: COST.perAsset, description: 'Whom the rounds keep cutting back.' })
  @Allow('admin')
  cutBacks(@Caller() admin: StaffCaller, @Arguments(schemas.savingsQuery) query: api.SavingsQuery) {
    return this.service.cutBacks(admin, query);
  }

  @ResolveField(() => Estimate, { nullable: true, description: 'In dollars. Null unless it settled.' })
  @Allow('admin', 'desk', 'auditor')
  estimate(@Caller() caller: StaffCaller, @Parent() { id }: api.IdRef) {
    return this.estimateOf(caller, id);
  }
}
