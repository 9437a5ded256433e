import { EventEmitter } from 'node:events';
import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import pg from 'pg';
import type { AuditAction } from '@netround/contract';
import { Config } from '../config';
import { Log } from '../log';

export const CHANNEL = 'netround';
const RECONNECT_MS = 250;

/** Says that something happened, and holds nothing of what. */
export interface FirmEvent {
  readonly firmId: string;
  readonly rebalanceId: string | null;
  readonly action: AuditAction;
  /** The manager that it is about, if it names one. */
  readonly managerId?: string;
}

/** Called with no event when some may have been missed, or the process is stopping. */
export type Listener = (event?: FirmEvent) => void;

/** The committed transactions of every replica, heard over one LISTEN connection. */
@Injectable()
export class Events implements OnModuleInit, OnModuleDestroy {
  private readonly firms = new EventEmitter().setMaxListeners(0);
  private client?: pg.Client;
  private retry?: NodeJS.Timeout;
  isStopping = false;
  isListening = false;

  constructor(
    private readonly config: Config,
    private readonly log: Log,
  ) {}

  /** Returns the function that ends the subscription. */
  subscribe(firmId: string, listener: Listener): () => void {
    this.firms.on(firmId, listener);
    return () => this.firms.off(firmId, listener);
  }

  onModuleInit(): Promise<void> {
    return this.listen();
  }

  async onModuleDestroy(): Promise<void> {
    this.isStopping = true;
    clearTimeout(this.retry);
    this.wakeAll();
    await this.client?.end();
  }

  private async listen(): Promise<void> {
    const client = new pg.Client({ connectionString: this.config.databaseUrl, keepAlive: true });
    this.client = client;
    client.on('notification', ({ payload }) => {
      const event = JSON.parse(payload!) as FirmEvent;
      this.firms.emit(event.firmId, event);
    });
    client.on('error', (err) => this.log.warn({ err }, 'event connection lost'));
    client.once('end', () => {
      this.isListening = false;
      if (!this.isStopping) this.retry = setTimeout(() => void this.listen().catch(() => undefined), RECONNECT_MS);
    });
    await client.connect();
    await client.query(`LISTEN ${CHANNEL}`);
    this.isListening = true;
    this.wakeAll();
  }

  private wakeAll(): void {
    for (const firmId of this.firms.eventNames()) this.firms.emit(firmId);
  }
}
