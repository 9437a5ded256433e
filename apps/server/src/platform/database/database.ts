import { AsyncLocalStorage } from 'node:async_hooks';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { PrismaPg } from '@prisma/adapter-pg';
import { Config } from '../config';
import { Log } from '../log';
import { PROBE_MS, succeedsWithin } from '../within';
import { type Prisma, PrismaClient } from './generated/client';

export type * as Row from './generated/client';
export type Tables = Prisma.TransactionClient;

interface Transaction {
  readonly tables: Tables;
  readonly afterCommit: (() => void)[];
}

@Injectable()
export class Database implements OnApplicationShutdown {
  private readonly client: PrismaClient;
  private readonly current = new AsyncLocalStorage<Transaction>();
  private isClosed = false;

  constructor(config: Config, log: Log) {
    // The embedded database may stop before the pool's last goodbyes reach it.
    const lost = (err: Error): void => void (this.isClosed || log.warn({ err }, 'database connection lost'));
    const adapter = new PrismaPg(
      { connectionString: config.databaseUrl, max: 10, connectionTimeoutMillis: 30_000, application_name: 'netround' },
      { onPoolError: lost, onConnectionError: lost },
    );
    this.client = new PrismaClient({
      adapter,
      // The fuller formats quote a query's arguments.
      errorFormat: 'minimal',
      transactionOptions: { maxWait: 30_000, timeout: 60_000 },
    });
  }

  /** The tables, inside the caller's transaction if it is in one. */
  get tables(): Tables {
    return this.current.getStore()?.tables ?? this.client;
  }

  /** Runs `work` in one transaction. A transaction begun inside another is part of it. */
  async transaction<T>(work: () => Promise<T>): Promise<T> {
    if (this.current.getStore()) return work();
    const afterCommit: Transaction['afterCommit'] = [];
    const result = await this.client.$transaction((tables) => this.current.run({ tables, afterCommit }, work));
    for (const callback of afterCommit) callback();
    return result;
  }

  afterCommit(callback: () => void): void {
    const transaction = this.current.getStore();
    if (transaction) transaction.afterCommit.push(callback);
    else callback();
  }

  answers(): Promise<boolean> {
    return succeedsWithin(PROBE_MS, this.client.$queryRaw`SELECT 1`);
  }

  async onApplicationShutdown(): Promise<void> {
    this.isClosed = true;
    await this.client.$disconnect();
  }
}
