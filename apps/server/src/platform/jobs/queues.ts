import { Injectable, type OnApplicationShutdown, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { createPostgresBackend, type Processor, Queue, Worker, type WorkerOptions } from 'bullmq';
import { Config } from '../config';
import { Log } from '../log';
import { PROBE_MS, succeedsWithin } from '../within';
import { QUEUE_NAMES, type QueueName } from './job-kinds';

const REDIS_START_TIMEOUT_MS = 10_000;

/** BullMQ's queues and workers, on Redis if there is one and on PostgreSQL if not. */
@Injectable()
export class Queues implements OnModuleInit, OnModuleDestroy, OnApplicationShutdown {
  private readonly queues = new Map<QueueName, Queue>();
  private isStopping = false;

  constructor(
    private readonly config: Config,
    private readonly log: Log,
  ) {}

  async onModuleInit(): Promise<void> {
    for (const name of QUEUE_NAMES) {
      const queue = this.config.env.REDIS_URL
        ? new Queue(name, { connection: this.redis })
        : (new Queue(name, { connection: this.postgres }, createPostgresBackend) as unknown as Queue);
      this.queues.set(name, queue.on('error', this.warn));
      await this.whenReady(queue);
    }
  }

  get(name: QueueName): Queue {
    return this.queues.get(name)!;
  }

  startWorker(name: QueueName, processor: Processor, options: Omit<WorkerOptions, 'connection'>): Worker {
    const worker = this.config.env.REDIS_URL
      ? new Worker(name, processor, { ...options, connection: this.redis })
      : (new Worker(
          name,
          processor,
          { ...options, connection: this.postgres },
          createPostgresBackend,
        ) as unknown as Worker);
    return worker.on('error', this.warn);
  }

  answer(): Promise<boolean> {
    return succeedsWithin(PROBE_MS, this.get('rounds').isPaused());
  }

  onModuleDestroy(): void {
    this.isStopping = true;
  }

  /** A queue that is down is not waited for: whatever it has not taken is still in the outbox. */
  async onApplicationShutdown(): Promise<void> {
    await succeedsWithin(PROBE_MS, Promise.all([...this.queues.values()].map((queue) => queue.close())));
  }

  private get redis() {
    const retryStrategy = (attempt: number) => (this.isStopping ? null : Math.min(attempt * 100, 1000));
    return { url: this.config.env.REDIS_URL, retryStrategy };
  }

  /** The queue need not wait for the disk: whatever a crash takes from it is still in the outbox. */
  private get postgres() {
    return { connectionString: this.config.databaseUrl, migrate: true, max: 4, options: '-c synchronous_commit=off' };
  }

  /** Redis's client would retry for ever, where a wrong address should stop the start. */
  private async whenReady(queue: Queue): Promise<void> {
    if (!this.config.env.REDIS_URL) return void (await queue.waitUntilReady());
    await new Promise((resolve, reject) => {
      setTimeout(() => reject(new Error('Cannot connect to Redis at REDIS_URL.')), REDIS_START_TIMEOUT_MS).unref();
      queue.waitUntilReady().then(resolve, reject);
    });
  }

  private readonly warn = (err: Error): void => this.log.warn({ err }, 'queue error');
}
