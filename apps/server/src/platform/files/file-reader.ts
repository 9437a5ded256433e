import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { Piscina } from 'piscina';
import { packagePath } from '../package';
import { Problem } from '../problem';
import type { Outcome, Readers, Task } from './reader.thread';
import type { Upload } from './upload';

/** Reads people's files in a worker thread: a large workbook takes seconds, which no round should wait for. */
@Injectable()
export class FileReader implements OnApplicationShutdown {
  private threads?: Piscina<Task, Outcome>;

  /** Calls a reader by name. A file that it refuses is a problem that lists the bad rows. */
  async read<Name extends keyof Readers>(
    reader: Name,
    { bytes, options }: Upload,
    more?: Parameters<Readers[Name]>[1],
  ): Promise<ReturnType<Readers[Name]>> {
    this.threads ??= new Piscina({
      filename: packagePath('dist', 'reader-thread.js'),
      minThreads: 1,
      maxThreads: 2,
      idleTimeout: 60_000,
    });
    const outcome = await this.threads.run({ reader, bytes, options: { ...options, name: options.filename, ...more } });
    if ('value' in outcome) return outcome.value as ReturnType<Readers[Name]>;

    const { message, faults } = outcome.refusal;
    const listed = faults.map(({ row, column, symbol, message }) => ({ row, field: column, symbol, message }));
    throw new Problem('unreadable_file', message, listed);
  }

  async onApplicationShutdown(): Promise<void> {
    await this.threads?.destroy();
  }
}
