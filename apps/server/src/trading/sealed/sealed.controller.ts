import { Body, Controller, Get, Param, Put, Query } from '@nestjs/common';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';
import type { ManagerCaller } from '../../platform/caller';
import { Allow, Answers, Caller, Hangup } from '../../platform/http/decorators';
import { MayWait } from '../../platform/http/may-wait';
import { MessagesService } from './messages.service';
import { TurnsService } from './turns.service';

@Controller('v1/rebalances/:id/sealed')
export class SealedController {
  constructor(
    private readonly turns: TurnsService,
    private readonly messages: MessagesService,
  ) {}

  @Get('terms')
  @Allow('manager')
  @Answers(200, schemas.sealedTerms, 'Your seat in a sealed rebalance, and the market data to check your lists by')
  terms(@Caller() manager: ManagerCaller, @Param({ schema: schemas.idRef }) { id }: api.IdRef) {
    return this.turns.terms(manager, id);
  }

  @Get('turn')
  @Allow('manager')
  @MayWait()
  @Answers(200, schemas.sealedTurn, 'Wait for the next sealed sum that you are part of; 410 if there will be none')
  turn(
    @Caller() manager: ManagerCaller,
    @Param({ schema: schemas.idRef }) { id }: api.IdRef,
    @Query({ schema: schemas.sealedTurnQuery }) { from, wait }: api.SealedTurnQuery,
    @Hangup() hangup: AbortSignal,
  ) {
    return this.turns.turn(manager, id, from, { seconds: wait, hangup });
  }

  @Put('sums/:round')
  @Allow('manager')
  @MayWait()
  @Answers(200, schemas.sealedRelay, 'Send your message for a step of a sealed sum, and wait for that step to close')
  exchange(
    @Caller() manager: ManagerCaller,
    @Param({ schema: schemas.roundRef }) ref: api.RoundRef,
    @Body({ schema: schemas.sealedMessage }) message: api.SealedMessage,
    @Query({ schema: schemas.waitQuery }) { wait }: api.WaitQuery,
    @Hangup() hangup: AbortSignal,
  ) {
    return this.messages.exchange(manager, ref, message, { seconds: wait, hangup });
  }

  @Get('result')
  @Allow('manager')
  @MayWait()
  @Answers(200, schemas.sealedResult, 'Wait to learn which of your lists trades')
  result(
    @Caller() manager: ManagerCaller,
    @Param({ schema: schemas.idRef }) { id }: api.IdRef,
    @Query({ schema: schemas.waitQuery }) { wait }: api.WaitQuery,
    @Hangup() hangup: AbortSignal,
  ) {
    return this.turns.result(manager, id, { seconds: wait, hangup });
  }
}
