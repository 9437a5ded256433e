import { Mutation, Query, Resolver } from '@nestjs/graphql';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';
import type { StaffCaller } from '../../platform/caller';
import { Arguments, Input, Ref } from '../../platform/graphql/arguments';
import { COST } from '../../platform/graphql/limits';
import { objectType, pageType } from '../../platform/graphql/types';
import { Allow, Caller } from '../../platform/http/decorators';
import { AdoptionsService } from './adoptions.service';
import { CostModelService } from './cost-model.service';

objectType('ImpactInterval', schemas.impactInterval);
objectType('ImpactFit', schemas.impactFit);
objectType('CostComparison', schemas.costComparison);
objectType('CostByDay', schemas.costByDay);
objectType('CostBySize', schemas.costBySize);
objectType('CostByAsset', schemas.costByAsset);
const CostModelReport = objectType('CostModelReport', schemas.costModelReport);
const Adoption = objectType('Adoption', schemas.adoption);
const AdoptionPage = pageType('AdoptionPage', schemas.adoption);

@Resolver()
export class CostModelResolver {
  constructor(
    private readonly reports: CostModelService,
    private readonly service: AdoptionsService,
  ) {}

  @Query(() => CostModelReport, {
    complexity: COST.wholeLog,
    description: 'Realised cost against the model, and the impact coefficient that fits.',
  })
  @Allow('admin', 'desk', 'auditor')
  costModel(@Caller() caller: StaffCaller, @Arguments(schemas.costModelQuery) query: api.CostModelQuery) {
    return this.reports.report(caller, query);
  }

  @Query(() => AdoptionPage, { description: 'The impact coefficients that were adopted, newest first.' })
  @Allow('admin', 'desk', 'auditor')
  adoptions(@Caller() caller: StaffCaller, @Arguments(schemas.pageQuery) query: api.PageQuery) {
    return this.service.list(caller, query);
  }

  @Mutation(() => Adoption, { complexity: COST.wholeLog, description: 'For the rebalances that open from now on.' })
  @Allow('admin')
  adoptImpact(@Caller() admin: StaffCaller, @Input('NewAdoption', schemas.newAdoption) adoption: api.NewAdoption) {
    return this.service.adopt(admin, adoption);
  }

  @Mutation(() => Adoption, { description: 'The latest adoption that is left comes into force, or else 1.' })
  @Allow('admin')
  undoAdoption(@Caller() admin: StaffCaller, @Ref(schemas.idRef) { id }: api.IdRef) {
    return this.service.undo(admin, id);
  }
}
