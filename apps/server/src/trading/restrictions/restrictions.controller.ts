import { Body, Controller, Delete, Get, Param, Post, Query } from '@nestjs/common';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';
import type { StaffCaller } from '../../platform/caller';
import { Allow, Answers, Caller } from '../../platform/http/decorators';
import { Accepted, AnswersWithFiles, attachment } from '../orders/negotiation';
import { RestrictionsService } from './restrictions.service';

@Controller('v1/restrictions')
export class RestrictionsController {
  constructor(private readonly restrictions: RestrictionsService) {}

  @Get()
  @Allow('admin', 'desk', 'auditor')
  @AnswersWithFiles('csv')
  @Answers(200, schemas.restrictedList, 'Read the restricted list. The desk gets it without the reasons')
  list(
    @Caller() caller: StaffCaller,
    @Query({ schema: schemas.restrictionsFileQuery }) query: api.RestrictionsFileQuery,
    @Accepted('csv') accepted: 'json' | 'csv',
  ) {
    if ((query.format ?? accepted) === 'json') return this.restrictions.list(caller, query);
    return this.restrictions.file(caller, query).then(attachment);
  }

  @Post()
  @Allow('admin')
  @Answers(201, schemas.restriction, 'Add an entry to the restricted list, or replace one')
  add(@Caller() admin: StaffCaller, @Body({ schema: schemas.newRestriction }) entry: api.NewRestriction) {
    return this.restrictions.add(admin, entry);
  }

  @Delete(':id')
  @Allow('admin')
  @Answers(200, schemas.restriction, 'Lift an entry of the restricted list. It is kept as a past entry')
  lift(@Caller() admin: StaffCaller, @Param({ schema: schemas.idRef }) { id }: api.IdRef) {
    return this.restrictions.lift(admin, id);
  }
}
