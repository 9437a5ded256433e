import { Query, Resolver } from '@nestjs/graphql';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';
import type { FirmCaller, StaffCaller } from '../../platform/caller';
import { Arguments } from '../../platform/graphql/arguments';
import { COST } from '../../platform/graphql/limits';
import { objectType } from '../../platform/graphql/types';
import { Allow, Caller } from '../../platform/http/decorators';
import './books.types';
import { ReportsService } from './reports.service';

const ManagerStatement = objectType('ManagerStatement', schemas.managerStatement);
const Blotter = objectType('Blotter', schemas.blotter);
const CrossReport = objectType('CrossReport', schemas.crossReport);
const large = { complexity: COST.perAsset };

@Resolver()
export class ReportsResolver {
  constructor(private readonly reports: ReportsService) {}

  @Query(() => ManagerStatement, large)
  @Allow(...schemas.FIRM_ROLES)
  managerStatement(@Caller() caller: FirmCaller, @Arguments(schemas.managerPeriodQuery) query: api.ManagerPeriodQuery) {
    return this.reports.statement(caller, query);
  }

  @Query(() => Blotter, large)
  @Allow('desk', 'admin', 'auditor')
  blotter(@Caller() caller: StaffCaller, @Arguments(schemas.periodQuery) query: api.PeriodQuery) {
    return this.reports.blotter(caller, query);
  }

  @Query(() => CrossReport, large)
  @Allow('desk', 'admin', 'auditor')
  crosses(@Caller() caller: StaffCaller, @Arguments(schemas.periodQuery) query: api.PeriodQuery) {
    return this.reports.crosses(caller, query);
  }
}
