import { Body, Controller, Delete, Get, Param, Post, Query } from '@nestjs/common';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';
import type { FirmCaller } from '../../platform/caller';
import { Allow, Answers, Caller } from '../../platform/http/decorators';
import { JsonOrFile } from '../../platform/http/upload';
import { FilesService, type SentForInspection } from './files.service';
import { MappingsService } from './mappings.service';

@Controller('v1')
export class MappingsController {
  constructor(
    private readonly files: FilesService,
    private readonly mappings: MappingsService,
  ) {}

  @Post('files/inspection')
  @Allow('admin', 'desk', 'manager')
  @Answers(
    200,
    schemas.fileInspection,
    "A file's headers, first rows and faults, even if it is refused. It stores nothing",
  )
  inspect(
    @Caller() caller: FirmCaller,
    @JsonOrFile(schemas.inspectionRequest, schemas.inspectionOptions) file: SentForInspection,
  ) {
    return this.files.inspect(caller, file);
  }

  @Post('mappings')
  @Allow('admin', 'desk', 'manager')
  @Answers(201, schemas.savedMapping, 'Save a mapping for the files that have certain headers, in place of any before')
  save(@Caller() caller: FirmCaller, @Body({ schema: schemas.newMapping }) mapping: api.NewMapping) {
    return this.mappings.save(caller, mapping);
  }

  @Get('mappings')
  @Allow('admin', 'desk', 'manager')
  @Answers(200, schemas.page(schemas.savedMapping), "List a manager's own saved mappings, or the desk's")
  list(@Caller() caller: FirmCaller, @Query({ schema: schemas.pageQuery }) query: api.PageQuery) {
    return this.mappings.list(caller, query);
  }

  @Delete('mappings/:id')
  @Allow('admin', 'desk', 'manager')
  @Answers(200, schemas.savedMapping, 'Delete a saved mapping')
  delete(@Caller() caller: FirmCaller, @Param({ schema: schemas.idRef }) { id }: api.IdRef) {
    return this.mappings.delete(caller, id);
  }
}
