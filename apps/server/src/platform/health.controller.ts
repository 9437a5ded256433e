import { Controller, Get } from '@nestjs/common';
import { z } from 'zod';
import { Database } from './database/database';
import { AllowAnyone, Answers } from './http/decorators';
import { Problem } from './problem';
import { Events } from './steps/events';

const health = z.object({ status: z.literal('ok') });
type Health = z.output<typeof health>;

@Controller('health')
export class HealthController {
  constructor(
    private readonly db: Database,
    private readonly events: Events,
  ) {}

  @Get('live')
  @AllowAnyone()
  @Answers(200, health, 'Whether the process runs')
  live(): Health {
    return { status: 'ok' };
  }

  @Get('ready')
  @AllowAnyone()
  @Answers(200, health, 'Whether it can serve')
  async ready(): Promise<Health> {
    if (this.events.isStopping) throw new Problem('unavailable', 'The service is stopping.');
    const answers = await this.db.tables.$queryRaw`SELECT 1`.then(Boolean, () => false);
    if (!answers || !this.events.isListening) throw new Problem('unavailable', 'The database cannot be reached.');
    return { status: 'ok' };
  }
}
