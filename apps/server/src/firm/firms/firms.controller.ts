import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import type { OperatorCaller, StaffCaller } from '../../platform/caller';
import { Allow, Answers, Caller } from '../../platform/http/decorators';
import { FirmsService } from './firms.service';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';

@Controller('v1')
export class FirmsController {
  constructor(private readonly firms: FirmsService) {}

  @Post('firms')
  @Allow('operator')
  @Answers(201, schemas.createdFirm, "Create a firm, with its first admin's key")
  create(@Caller() operator: OperatorCaller, @Body({ schema: schemas.newFirm }) firm: api.NewFirm) {
    return this.firms.create(operator, firm);
  }

  @Get('firms')
  @Allow('operator')
  @Answers(200, schemas.page(schemas.tenantView), 'List the firms')
  list(@Caller() operator: OperatorCaller, @Query({ schema: schemas.pageQuery }) query: api.PageQuery) {
    return this.firms.listTenants(operator, query);
  }

  @Get('firms/:id')
  @Allow('operator')
  @Answers(200, schemas.tenantView, 'Read a firm')
  getTenant(@Caller() operator: OperatorCaller, @Param({ schema: schemas.idRef }) { id }: api.IdRef) {
    return this.firms.getTenant(operator, id);
  }

  @Patch('firms/:id')
  @Allow('operator')
  @Answers(200, schemas.tenantView, 'Rename, deactivate or reactivate a firm')
  updateTenant(
    @Caller() operator: OperatorCaller,
    @Param({ schema: schemas.idRef }) { id }: api.IdRef,
    @Body({ schema: schemas.tenantChange }) change: api.TenantChange,
  ) {
    return this.firms.updateTenant(operator, id, change);
  }

  @Get('firm')
  @Allow('admin', 'desk', 'auditor')
  @Answers(200, schemas.firmView, "Read your firm's settings and limits")
  get(@Caller() caller: StaffCaller) {
    return this.firms.get(caller);
  }

  @Patch('firm')
  @Allow('admin')
  @Answers(200, schemas.firmView, "Change your firm's settings, limits and controls")
  update(@Caller() admin: StaffCaller, @Body({ schema: schemas.firmChange }) change: api.FirmChange) {
    return this.firms.update(admin, change);
  }

  @Delete('firm/hold')
  @Allow('admin')
  @Answers(200, schemas.firmView, 'Lift the hold that a restore put on schedules and releases')
  liftHold(@Caller() admin: StaffCaller) {
    return this.firms.liftHold(admin);
  }
}
