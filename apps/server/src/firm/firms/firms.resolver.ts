import { Mutation, Query, Resolver } from '@nestjs/graphql';
import type { OperatorCaller, StaffCaller } from '../../platform/caller';
import { Arguments, Input, Ref } from '../../platform/graphql/arguments';
import { enumType, inputType, objectType, pageType } from '../../platform/graphql/types';
import { Allow, Caller } from '../../platform/http/decorators';
import { FirmsService } from './firms.service';
import './defaults.types';
import './size-limits.types';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';

enumType('WarningCode', schemas.WARNING_CHECKS);
objectType('Controls', schemas.controls);
inputType('ControlsInput', schemas.controls);
objectType('Limits', schemas.limits);
inputType('LimitsInput', schemas.limits);
objectType('Hold', schemas.hold);
const Firm = objectType('Firm', schemas.firmView);
const Tenant = objectType('Tenant', schemas.tenantView);
const TenantPage = pageType('TenantPage', schemas.tenantView);
const CreatedFirm = objectType('CreatedFirm', schemas.createdFirm);

@Resolver()
export class FirmsResolver {
  constructor(private readonly service: FirmsService) {}

  @Query(() => TenantPage, { description: 'The firms, as the operator sees them: nothing of their trading.' })
  @Allow('operator')
  firms(@Caller() operator: OperatorCaller, @Arguments(schemas.pageQuery) query: api.PageQuery) {
    return this.service.listTenants(operator, query);
  }

  @Mutation(() => CreatedFirm)
  @Allow('operator')
  createFirm(@Caller() operator: OperatorCaller, @Input('NewFirm', schemas.newFirm) firm: api.NewFirm) {
    return this.service.create(operator, firm);
  }

  @Mutation(() => Tenant, { description: 'Rename, deactivate or reactivate a firm.' })
  @Allow('operator')
  updateTenant(
    @Caller() operator: OperatorCaller,
    @Ref(schemas.idRef) { id }: api.IdRef,
    @Input('TenantChange', schemas.tenantChange) change: api.TenantChange,
  ) {
    return this.service.updateTenant(operator, id, change);
  }

  @Query(() => Firm, { description: "Your firm's settings and limits." })
  @Allow('admin', 'desk', 'auditor')
  firm(@Caller() caller: StaffCaller) {
    return this.service.get(caller);
  }

  @Mutation(() => Firm, {
    description: 'Limits and controls hold from the next release, and the rest from the next rebalance.',
  })
  @Allow('admin')
  updateFirm(@Caller() admin: StaffCaller, @Input('FirmChange', schemas.firmChange) change: api.FirmChange) {
    return this.service.update(admin, change);
  }

  @Mutation(() => Firm, { description: 'Lets schedules and releases go on after a restore.' })
  @Allow('admin')
  liftHold(@Caller() admin: StaffCaller) {
    return this.service.liftHold(admin);
  }
}
