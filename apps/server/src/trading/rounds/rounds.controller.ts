import { Body, Controller, Get, Param, Post, Put, Query, UseInterceptors } from '@nestjs/common';
import type { FirmCaller, ManagerCaller, StaffCaller } from '../../platform/caller';
import { Allow, Answers, Caller, Hangup } from '../../platform/http/decorators';
import { MayWait } from '../../platform/http/may-wait';
import { JsonOrFile } from '../../platform/http/upload';
import { RefusedCorrections } from './refused-corrections';
import { ResultsService } from './results.service';
import { RoundsService } from './rounds.service';
import { SignalsService } from './signals.service';
import { SubmissionsService } from './submissions.service';
import type { SentList } from './trade-files';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';

@Controller('v1/rebalances/:id')
export class RoundsController {
  constructor(
    private readonly rounds: RoundsService,
    private readonly submissions: SubmissionsService,
    private readonly signals: SignalsService,
    private readonly results: ResultsService,
  ) {}

  @Put('rounds/:round/submission')
  @Allow('manager')
  @UseInterceptors(RefusedCorrections)
  @Answers(200, schemas.submissionView, 'Send or replace your list for a round')
  submit(
    @Caller() manager: ManagerCaller,
    @Param({ schema: schemas.roundRef }) ref: api.RoundRef,
    @JsonOrFile(schemas.submission, schemas.tradeFileOptions) list: SentList,
  ) {
    return this.submissions.put(manager, ref, list);
  }

  @Post('rounds/:round/preview')
  @Allow('manager')
  @Answers(200, schemas.submissionView, 'See how a list would be read, without submitting it')
  preview(
    @Caller() manager: ManagerCaller,
    @Param({ schema: schemas.roundRef }) ref: api.RoundRef,
    @JsonOrFile(schemas.submission, schemas.tradeFileOptions) list: SentList,
  ) {
    return this.submissions.preview(manager, ref, list);
  }

  @Get('rounds/:round/submission')
  @Allow('manager')
  @Answers(200, schemas.submissionView, 'Read back your list for a round, in weights')
  submission(@Caller() manager: ManagerCaller, @Param({ schema: schemas.roundRef }) ref: api.RoundRef) {
    return this.submissions.get(manager, ref);
  }

  @Get('rounds/:round/signal')
  @Allow('manager')
  @MayWait()
  @Answers(200, schemas.signalView, 'Wait for your signal for a round; 410 if that round will never open')
  signal(
    @Caller() manager: ManagerCaller,
    @Param({ schema: schemas.roundRef }) ref: api.RoundRef,
    @Query({ schema: schemas.waitQuery }) { wait }: api.WaitQuery,
    @Hangup() hangup: AbortSignal,
  ) {
    return this.signals.get(manager, ref, { seconds: wait, hangup });
  }

  @Get('rounds')
  @Allow('desk', 'admin', 'auditor')
  @Answers(200, schemas.roundList, 'Who answered each round, and what its net would cost')
  list(@Caller() caller: StaffCaller, @Param({ schema: schemas.idRef }) { id }: api.IdRef) {
    return this.rounds.list(caller, id);
  }

  @Post('rounds/:round/close')
  @Allow('desk', 'admin')
  @Answers(200, schemas.roundList, 'Close a round before its deadline')
  close(@Caller() caller: StaffCaller, @Param({ schema: schemas.roundRef }) ref: api.RoundRef) {
    return this.rounds.closeEarly(caller, ref);
  }

  @Post('rounds/:round/extend')
  @Allow('desk', 'admin')
  @Answers(200, schemas.roundList, "Move a round's deadline later")
  extend(
    @Caller() caller: StaffCaller,
    @Param({ schema: schemas.roundRef }) ref: api.RoundRef,
    @Body({ schema: schemas.extension }) extension: api.Extension,
  ) {
    return this.rounds.extend(caller, ref, extension);
  }

  @Get('result')
  @Allow(...schemas.FIRM_ROLES)
  @MayWait()
  @Answers(200, schemas.result, "Wait for the result: the net and its costs, or a manager's own final list")
  result(
    @Caller() caller: FirmCaller,
    @Param({ schema: schemas.idRef }) { id }: api.IdRef,
    @Query({ schema: schemas.waitQuery }) { wait }: api.WaitQuery,
    @Hangup() hangup: AbortSignal,
  ) {
    return this.results.get(caller, id, { seconds: wait, hangup });
  }
}
