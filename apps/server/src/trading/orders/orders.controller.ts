import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import type { StaffCaller } from '../../platform/caller';
import { Allow, Answers, Caller } from '../../platform/http/decorators';
import { JsonOrFile } from '../../platform/http/upload';
import { Downloads } from './downloads';
import { FillsService, type SentFills } from './fills.service';
import { Accepted, AnswersWithFiles, attachment } from './negotiation';
import { ReleaseService } from './release.service';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';

@Controller('v1/rebalances/:id')
export class OrdersController {
  constructor(
    private readonly releases: ReleaseService,
    private readonly fills: FillsService,

    private readonly downloads: Downloads,
  ) {}

  @Get('release-preview')
  @Allow('desk', 'admin')
  @Answers(200, schemas.releasePreview, 'The orders that a release would send, and its checks. It changes nothing')
  preview(
    @Caller() caller: StaffCaller,
    @Param({ schema: schemas.idRef }) { id }: api.IdRef,
    @Query({ schema: schemas.previewQuery }) query: api.PreviewRequest,
  ) {
    return this.releases.preview(caller, id, query);
  }

  @Post('release')
  @Allow('desk', 'admin')
  @Answers(200, schemas.releaseView, 'Turn a completed rebalance into orders, once. 409 while a check blocks it')
  release(
    @Caller() caller: StaffCaller,
    @Param({ schema: schemas.idRef }) { id }: api.IdRef,
    @Body({ schema: schemas.releaseRequest }) request: api.ReleaseRequest,
  ) {
    return this.releases.release(caller, id, request);
  }

  @Get('orders')
  @Allow('desk', 'admin', 'auditor')
  @AnswersWithFiles('csv', 'fix')
  @Answers(200, schemas.releaseView, 'The orders as they stand, with the allocation statement')
  orders(
    @Caller() caller: StaffCaller,
    @Param({ schema: schemas.idRef }) { id }: api.IdRef,
    @Query({ schema: schemas.ordersQuery }) query: api.OrdersQuery,
    @Accepted('csv', 'fix') accepted: 'json' | 'csv' | 'fix',
  ) {
    const { format = accepted } = query;
    if (format === 'json') return this.releases.get(caller, id);
    return this.downloads.orders(caller, id, { ...query, format }).then(attachment);
  }

  @Get('statement')
  @Allow('desk', 'admin', 'auditor')
  @AnswersWithFiles('csv')
  @Answers(200, schemas.statementView, 'The allocation statement: who gets what if every order fills')
  statement(
    @Caller() caller: StaffCaller,
    @Param({ schema: schemas.idRef }) { id }: api.IdRef,
    @Query({ schema: schemas.statementQuery }) query: api.StatementQuery,
    @Accepted('csv') accepted: 'json' | 'csv',
  ) {
    const { format = accepted } = query;
    if (format === 'json') return this.releases.get(caller, id).then(({ statement }) => ({ statement }));
    return this.downloads.statement(caller, id).then(attachment);
  }

  @Post('fills')
  @Allow('desk', 'admin')
  @Answers(200, schemas.fillReceipt, 'Report fills, corrections and cancels as JSON, CSV, xlsx or FIX: all or none')
  report(
    @Caller() caller: StaffCaller,
    @Param({ schema: schemas.idRef }) { id }: api.IdRef,
    @JsonOrFile(schemas.fillBatch, schemas.fillFileOptions) body: SentFills,
  ) {
    return this.fills.report(caller, id, body);
  }

  @Post('fills/preview')
  @Allow('desk', 'admin')
  @Answers(200, schemas.fillReceipt, 'The receipt that these fills would get. It books nothing')
  previewFills(
    @Caller() caller: StaffCaller,
    @Param({ schema: schemas.idRef }) { id }: api.IdRef,
    @JsonOrFile(schemas.fillBatch, schemas.fillFileOptions) body: SentFills,
  ) {
    return this.fills.preview(caller, id, body);
  }

  @Get('fills')
  @Allow('desk', 'admin', 'auditor')
  @Answers(200, schemas.page(schemas.executionView), 'Every fill, correction and cancel, in the order of booking')
  executions(
    @Caller() caller: StaffCaller,
    @Param({ schema: schemas.idRef }) { id }: api.IdRef,
    @Query({ schema: schemas.executionQuery }) query: api.ExecutionQuery,
  ) {
    return this.fills.list(caller, id, query);
  }
}
