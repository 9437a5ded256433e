import { Mutation, Query, Resolver } from '@nestjs/graphql';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';
import type { StaffCaller } from '../../platform/caller';
import { Arguments, Input, Ref } from '../../platform/graphql/arguments';
import { objectType, pageType } from '../../platform/graphql/types';
import { Allow, Caller } from '../../platform/http/decorators';
import '../firms/size-limits.types';
import { ManagersService } from './managers.service';

const Manager = objectType('Manager', schemas.managerView);
const ManagerPage = pageType('ManagerPage', schemas.managerView);
const CreatedManager = objectType('CreatedManager', schemas.createdManager);

@Resolver()
export class ManagersResolver {
  constructor(private readonly service: ManagersService) {}

  @Query(() => ManagerPage)
  @Allow('admin', 'desk', 'auditor')
  managers(@Caller() caller: StaffCaller, @Arguments(schemas.pageQuery) query: api.PageQuery) {
    return this.service.list(caller, query);
  }

  @Mutation(() => CreatedManager)
  @Allow('admin')
  createManager(@Caller() admin: StaffCaller, @Input('NewManager', schemas.newManager) manager: api.NewManager) {
    return this.service.create(admin, manager);
  }

  @Mutation(() => Manager)
  @Allow('admin')
  updateManager(
    @Caller() admin: StaffCaller,
    @Ref(schemas.idRef) { id }: api.IdRef,
    @Input('ManagerChange', schemas.managerChange) change: api.ManagerChange,
  ) {
    return this.service.update(admin, id, change);
  }
}
