import { Injectable, type OnModuleInit } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance } from 'fastify';
import { AUDIT_ACTIONS } from '@netround/contract';
import { Config } from '../../platform/config';
import { Database } from '../../platform/database/database';
import type { CallerRequest } from '../../platform/http/decorators';
import { JobRepository } from '../../platform/jobs/job.repository';
import { Queues } from '../../platform/jobs/queues';
import { Workers } from '../../platform/jobs/workers';
import { VERSION } from '../../platform/package';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { Waiters } from '../../platform/transactions/waiters';
import { PROBE_MS, succeedsWithin } from '../../platform/within';
import { RebalanceRepository } from '../../trading/rebalances/rebalance.repository';
import { createInstruments } from './instruments';

/** Counts in memory as things happen, and reads the database only when it is scraped. */
@Injectable()
export class MetricsService implements OnModuleInit {
  private readonly instruments = createInstruments();

  constructor(
    private readonly config: Config,
    private readonly db: Database,
    private readonly rebalances: RebalanceRepository,
    private readonly jobs: JobRepository,
    private readonly transactions: FirmTransactions,
    private readonly waiters: Waiters,
    private readonly queues: Queues,
    private readonly workers: Workers,
    { httpAdapter }: HttpAdapterHost,
  ) {
    const { requests, problems } = this.instruments;
    httpAdapter.getInstance<FastifyInstance>().addHook('onResponse', (request: CallerRequest, reply, done) => {
      const route = request.routeOptions.url ?? 'none';
      requests.observe({ method: request.method, route, status: reply.statusCode }, reply.elapsedTime / 1000);
      if (request.problem) problems.inc({ code: request.problem });
      done();
    });
  }

  onModuleInit(): void {
    const { build, jobRuns, events } = this.instruments;
    build.set({ version: VERSION, role: this.config.flags.role }, 1);
    this.workers.observe((kind, outcome, seconds) => jobRuns.observe({ kind, outcome }, seconds));
    for (const action of AUDIT_ACTIONS) {
      // From zero, so that the first of a rare event shows as an increase.
      events.inc({ action }, 0);
      this.transactions.on(action, () => Promise.resolve(this.db.afterCommit(() => events.inc({ action }))));
    }
  }

  async scrape(): Promise<string> {
    const { registry, up, waiters } = this.instruments;
    const [database, queue] = await Promise.all([succeedsWithin(PROBE_MS, this.readBacklog()), this.queues.answer()]);
    up.set({ dependency: 'database' }, Number(database));
    up.set({ dependency: 'queue' }, Number(queue));
    waiters.set(this.waiters.total);
    return registry.metrics();
  }

  private async readBacklog(): Promise<void> {
    const backlog = await this.jobs.backlog(new Date());
    const { jobs, lateness, rebalances } = this.instruments;
    for (const state of ['scheduled', 'due', 'failed'] as const) jobs.set({ state }, backlog[state]);
    for (const status of ['open', 'needs_review'] as const)
      rebalances.set({ status }, await this.rebalances.countInAllFirms(status));
    lateness.set(backlog.lateness);
  }
}
