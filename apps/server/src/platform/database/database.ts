import { AsyncLocalStorage } from 'node:async_hooks';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { PrismaPg } from '@prisma/adapter-pg';
import { Config } from '../config';
import { Log } from '../log';
import { PROBE_MS, succeedsWithin } from '../within';
import { type Prisma, PrismaClient } from './generated/client';
import { Pool } from './pool';
import { statementOf } from './statement';
import type pg from 'pg';

export type * as Row from './generated/client';
export type Tables = Prisma.TransactionClient;

interface Transaction {
  tables?: Tables;
  /** Only while its work runs. */
  connection?: pg.PoolClient;
  readonly afterCommit: (() => void)[];
}

/** Prisma's own time limit would roll back under a transaction that still runs `sql`. PostgreSQL keeps the limit instead. */
const NEVER_MS = 2 ** 31 - 1;

@Injectable()
export class Database implements OnApplicationShutdown {
  private readonly pool: Pool;
  private readonly client: PrismaClient;
  private readonly current = new AsyncLocalStorage<Transaction>();
  private isClosed = false;

  constructor(config: Config, log: Log) {
    this.pool = new Pool(config.databaseUrl, log, (connection) => {
      const transaction = this.current.getStore();
      if (transaction && !transaction.tables) transaction.connection = connection;
    });
    this.client = new PrismaClient({
      adapter: new PrismaPg(this.pool),
      // The fuller formats quote a query's arguments.
      errorFormat: 'minimal',
      transactionOptions: { maxWait: 30_000, timeout: NEVER_MS },
    });
  }

  /** The tables, inside the caller's transaction if it is in one. */
  get tables(): Tables {
    return this.current.getStore()?.tables ?? this.client;
  }

  /**
   * The rows of a prepared statement, in the same transaction as `tables`. It is for the queries that every round
   * waits on, where Prisma would take longer than PostgreSQL does. Name the columns: a plan cannot outlive its `*`.
   */
  async sql<Result extends object>(parts: TemplateStringsArray, ...values: unknown[]): Promise<Result[]> {
    const transaction = this.current.getStore();
    const via = transaction ? transaction.connection : this.pool;
    if (!via || this.isClosed) throw new Error('Connection terminated: its transaction or its process has ended.');
    return (await via.query<Result>(statementOf(parts, values))).rows;
  }

  /** Runs `work` in one transaction. A transaction begun inside another is part of it. */
  async transaction<T>(work: () => Promise<T>): Promise<T> {
    if (this.current.getStore()) return work();
    const transaction: Transaction = { afterCommit: [] };
    const within = (tables: Tables): Promise<T> => {
      transaction.tables = tables;
      return work().finally(() => (transaction.connection = undefined));
    };
    const result = await this.current.run(transaction, () => this.client.$transaction(within));
    for (const callback of transaction.afterCommit) callback();
    return result;
  }

  /** Runs reads that see the database as it was at the first of them, and hold up no writer. */
  snapshot<T>(work: () => Promise<T>): Promise<T> {
    return this.transaction(async () => {
      await this.sql`SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY`;
      return work();
    });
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
    await this.pool.end();
  }
}
