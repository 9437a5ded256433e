import { Mutation, Query, Resolver } from '@nestjs/graphql';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';
import type { StaffCaller } from '../../platform/caller';
import { Arguments, Input, Ref } from '../../platform/graphql/arguments';
import { COST } from '../../platform/graphql/limits';
import { objectType } from '../../platform/graphql/types';
import { Allow, Caller } from '../../platform/http/decorators';
import { RestrictionsService } from './restrictions.service';

const Restriction = objectType('Restriction', schemas.restriction);
const RestrictedList = objectType('RestrictedList', schemas.restrictedList);

@Resolver()
export class RestrictionsResolver {
  constructor(private readonly service: RestrictionsService) {}

  @Query(() => RestrictedList, { complexity: COST.perAsset, description: 'The desk gets it without the reasons.' })
  @Allow('admin', 'desk', 'auditor')
  restrictions(@Caller() caller: StaffCaller, @Arguments(schemas.restrictionsQuery) query: api.RestrictionsQuery) {
    return this.service.list(caller, query);
  }

  @Mutation(() => Restriction, { description: 'It holds from the next opening or release.' })
  @Allow('admin')
  addRestriction(
    @Caller() admin: StaffCaller,
    @Input('NewRestriction', schemas.newRestriction) entry: api.NewRestriction,
  ) {
    return this.service.add(admin, entry);
  }

  @Mutation(() => Restriction, { description: 'It is kept as a past entry.' })
  @Allow('admin')
  liftRestriction(@Caller() admin: StaffCaller, @Ref(schemas.idRef) { id }: api.IdRef) {
    return this.service.lift(admin, id);
  }
}
