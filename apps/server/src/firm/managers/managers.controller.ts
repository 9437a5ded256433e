import { Body, Controller, Get, Param, Patch, Post, Query } from '@nestjs/common';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';
import type { StaffCaller } from '../../platform/caller';
import { Allow, Answers, Caller } from '../../platform/http/decorators';
import { ManagersService } from './managers.service';

@Controller('v1/managers')
export class ManagersController {
  constructor(private readonly managers: ManagersService) {}

  @Post()
  @Allow('admin')
  @Answers(201, schemas.createdManager, 'Add a manager, with its key')
  create(@Caller() admin: StaffCaller, @Body({ schema: schemas.newManager }) manager: api.NewManager) {
    return this.managers.create(admin, manager);
  }

  @Get()
  @Allow('admin', 'desk', 'auditor')
  @Answers(200, schemas.page(schemas.managerView), 'List the managers')
  list(@Caller() caller: StaffCaller, @Query({ schema: schemas.pageQuery }) query: api.PageQuery) {
    return this.managers.list(caller, query);
  }

  @Get(':id')
  @Allow('admin', 'desk', 'auditor')
  @Answers(200, schemas.managerView, 'Read a manager')
  get(@Caller() caller: StaffCaller, @Param({ schema: schemas.idRef }) { id }: api.IdRef) {
    return this.managers.get(caller, id);
  }

  @Patch(':id')
  @Allow('admin')
  @Answers(200, schemas.managerView, "Change a manager's name or NAV, or deactivate it")
  update(
    @Caller() admin: StaffCaller,
    @Param({ schema: schemas.idRef }) { id }: api.IdRef,
    @Body({ schema: schemas.managerChange }) change: api.ManagerChange,
  ) {
    return this.managers.update(admin, id, change);
  }
}
