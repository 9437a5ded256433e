import { Readable } from 'node:stream';
import { Controller, Get, Query, StreamableFile } from '@nestjs/common';
import { ApiProduces } from '@nestjs/swagger';
import { z } from 'zod';
import type { StaffCaller } from '../../platform/caller';
import { Allow, Answers, Caller } from '../../platform/http/decorators';
import { AuditService } from './audit.service';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';

const JSON_LINES = 'application/x-ndjson';

@Controller('v1/audit')
export class AuditController {
  constructor(private readonly audit: AuditService) {}

  @Get()
  @Allow('admin', 'auditor')
  @Answers(200, schemas.page(schemas.auditEntry), 'Read the audit log')
  list(@Caller() caller: StaffCaller, @Query({ schema: schemas.auditQuery }) query: api.AuditQuery) {
    return this.audit.list(caller, query);
  }

  @Get('export')
  @Allow('admin', 'auditor')
  @ApiProduces(JSON_LINES)
  @Answers(200, z.string(), 'Download the whole log, an entry a line')
  export(@Caller() caller: StaffCaller) {
    const disposition = 'attachment; filename="audit.jsonl"';
    return new StreamableFile(Readable.from(this.audit.export(caller)), { type: JSON_LINES, disposition });
  }

  @Get('verification')
  @Allow('admin', 'auditor')
  @Answers(
    200,
    schemas.recordVerification,
    'Check the hash chain, recompute every signal, and hold the stored orders and fills against the log',
  )
  verify(@Caller() caller: StaffCaller) {
    return this.audit.verify(caller);
  }
}
