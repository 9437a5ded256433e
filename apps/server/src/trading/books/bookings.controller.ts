import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';
import type { ManagerCaller, StaffCaller } from '../../platform/caller';
import { Allow, Answers, Caller } from '../../platform/http/decorators';
import { Accepted, AnswersWithFiles, attachment } from '../orders/negotiation';
import { BookingService } from './booking.service';
import { RemaindersService } from './remainders.service';
import { remainderFile } from './report-files';

@Controller('v1/rebalances/:id')
export class BookingsController {
  constructor(
    private readonly bookings: BookingService,
    private readonly remainders: RemaindersService,
  ) {}

  @Post('book')
  @Allow('desk', 'admin')
  @Answers(200, schemas.bookingView, 'Make the allocations final, or book them again with other closing prices')
  book(
    @Caller() caller: StaffCaller,
    @Param({ schema: schemas.idRef }) { id }: api.IdRef,
    @Body({ schema: schemas.bookingRequest }) request: api.BookingRequest,
  ) {
    return this.bookings.book(caller, id, request);
  }

  @Post('book/preview')
  @Allow('desk', 'admin')
  @Answers(200, schemas.bookingView, 'What booking would answer, and which crosses need a close. It changes nothing')
  preview(
    @Caller() caller: StaffCaller,
    @Param({ schema: schemas.idRef }) { id }: api.IdRef,
    @Body({ schema: schemas.bookingRequest }) request: api.BookingRequest,
  ) {
    return this.bookings.preview(caller, id, request);
  }

  @Get('bookings')
  @Allow('desk', 'admin', 'auditor')
  @Answers(200, schemas.bookingHistory, 'Every version of the booking')
  history(@Caller() caller: StaffCaller, @Param({ schema: schemas.idRef }) { id }: api.IdRef) {
    return this.bookings.history(caller, id);
  }

  @Get('remainder')
  @Allow('manager')
  @AnswersWithFiles('csv')
  @Answers(
    200,
    schemas.remainder,
    'What of your list was ordered, filled and left. As CSV, what is left as a trade list',
  )
  async remainder(
    @Caller() manager: ManagerCaller,
    @Param({ schema: schemas.idRef }) { id }: api.IdRef,
    @Query({ schema: schemas.remainderQuery.extend(schemas.formatQuery.shape) })
    query: api.RemainderQuery & api.FormatQuery,
    @Accepted('csv') accepted: 'json' | 'csv',
  ) {
    const remainder = await this.remainders.get(manager, id, query);
    return (query.format ?? accepted) === 'json' ? remainder : attachment(remainderFile(remainder));
  }
}
