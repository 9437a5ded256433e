import { type DynamicModule, Module } from '@nestjs/common';
import { APP_FILTER, APP_INTERCEPTOR, APP_PIPE } from '@nestjs/core';
import { Config } from './config';
import { Database } from './database/database';
import { FileReader } from './files/file-reader';
import { HealthController } from './health.controller';
import { IdempotencyInterceptor } from './http/idempotency.interceptor';
import { IdempotentAnswerRepository } from './http/idempotent-answer.repository';
import { ProblemFilter } from './http/problem.filter';
import { ValidationPipe } from './http/validation.pipe';
import { JobRepository } from './jobs/job.repository';
import { Outbox } from './jobs/outbox';
import { Queues } from './jobs/queues';
import { Workers } from './jobs/workers';
import { Log } from './log';
import { Periodic } from './periodic';
import { Events } from './transactions/events';
import { FirmTransactions } from './transactions/firm-transactions';
import { LongPoll } from './transactions/long-poll';
import { Waiters } from './transactions/waiters';

/** What every feature stands on. */
@Module({})
export class PlatformModule {
  static with(config: Config, log: Log): DynamicModule {
    const shared = [
      { provide: Config, useValue: config },
      { provide: Log, useValue: log },
      Database,
      FirmTransactions,
      Events,
      LongPoll,
      Waiters,
      Queues,
      JobRepository,
      Outbox,
      Workers,
      Periodic,
      FileReader,
    ];
    return {
      module: PlatformModule,
      global: true,
      controllers: [HealthController],
      providers: [
        ...shared,
        IdempotentAnswerRepository,
        { provide: APP_FILTER, useClass: ProblemFilter },
        { provide: APP_PIPE, useClass: ValidationPipe },
        { provide: APP_INTERCEPTOR, useClass: IdempotencyInterceptor },
      ],
      exports: shared,
    };
  }
}
