import { Controller, Get, Query } from '@nestjs/common';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';
import type { FirmCaller, StaffCaller } from '../../platform/caller';
import { Allow, Answers, Caller } from '../../platform/http/decorators';
import { Accepted, AnswersWithFiles, attachment } from '../orders/negotiation';
import { blotterFile, crossesFile, statementDaysFile, statementFile } from './report-files';
import { ReportsService } from './reports.service';

const period = schemas.periodQuery.extend(schemas.formatQuery.shape);
type Period = api.PeriodQuery & api.FormatQuery;

@Controller('v1/reports')
export class ReportsController {
  constructor(private readonly reports: ReportsService) {}

  @Get('statement')
  @Allow(...schemas.FIRM_ROLES)
  @AnswersWithFiles('csv')
  @Answers(200, schemas.managerStatement, "A manager's booked trades, crosses, fees and costs in a period")
  async statement(
    @Caller() caller: FirmCaller,
    @Query({ schema: schemas.managerStatementQuery }) query: api.ManagerStatementQuery,
    @Accepted('csv') accepted: 'json' | 'csv',
  ) {
    const report = await this.reports.statement(caller, query);
    const asFile = query.table === 'days' ? statementDaysFile : statementFile;
    return (query.format ?? accepted) === 'json' ? report : attachment(asFile(report));
  }

  @Get('blotter')
  @Allow('desk', 'admin', 'auditor')
  @AnswersWithFiles('csv')
  @Answers(200, schemas.blotter, "The firm's booked orders in a period")
  async blotter(
    @Caller() caller: StaffCaller,
    @Query({ schema: period }) query: Period,
    @Accepted('csv') accepted: 'json' | 'csv',
  ) {
    const report = await this.reports.blotter(caller, query);
    return (query.format ?? accepted) === 'json' ? report : attachment(blotterFile(report));
  }

  @Get('crosses')
  @Allow('desk', 'admin', 'auditor')
  @AnswersWithFiles('csv')
  @Answers(200, schemas.crossReport, 'Every booked cross in a period')
  async crosses(
    @Caller() caller: StaffCaller,
    @Query({ schema: period }) query: Period,
    @Accepted('csv') accepted: 'json' | 'csv',
  ) {
    const report = await this.reports.crosses(caller, query);
    return (query.format ?? accepted) === 'json' ? report : attachment(crossesFile(report));
  }
}
