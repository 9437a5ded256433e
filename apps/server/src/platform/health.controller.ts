import { Controller, Get } from '@nestjs/common';
import { z } from 'zod';
import { Config } from './config';
import { Database } from './database/database';
import { AllowAnyone, Answers } from './http/decorators';
import { Queues } from './jobs/queues';
import { unavailable } from './problem';
import { Events } from './transactions/events';

const health = z.object({ status: z.literal('ok') });
type Health = z.output<typeof health>;

@Controller('health')
export class HealthController {
  constructor(
    private readonly config: Config,
    private readonly db: Database,
    private readonly queues: Queues,
    private readonly events: Events,
  ) {}

  @Get('live')
  @AllowAnyone()
  @Answers(200, health, 'Whether the process runs')
  live(): Health {
    return { status: 'ok' };
  }

  /** A process that runs no jobs can serve without the queue, since the outbox keeps what it would hand over. */
  @Get('ready')
  @AllowAnyone()
  @Answers(200, health, 'Whether it can serve')
  async ready(): Promise<Health> {
    if (this.events.isStopping) throw unavailable('The service is stopping.');
    if (!this.events.isListening || !(await this.db.answers())) throw unavailable('The database cannot be reached.');
    if (this.config.runsJobs && !(await this.queues.answer())) throw unavailable('The queue cannot be reached.');
    return { status: 'ok' };
  }
}
