import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { Piscina } from 'piscina';
import type { Fault, FileInspection, FileKind, SavedMapping } from '@netround/contract';
import type { Inspection, TableFault } from '@netround/tables';
import { packagePath } from '../package';
import { Problem } from '../problem';
import type { Outcome, Readers, Task } from './reader.thread';
import type { Upload } from './upload';

export type Reading<Kind extends FileKind> = ReturnType<Readers[Kind]>;
/** What the service knows that a reader can use, such as the trade date. */
export type Context<Kind extends FileKind> = Parameters<Readers[Kind]>[1];

/** Reads people's files in a worker thread: a large workbook takes seconds, which no round should wait for. */
@Injectable()
export class FileReader implements OnApplicationShutdown {
  private threads?: Piscina<Task, Outcome>;

  /** A file that is refused is a problem that lists the bad rows. One of `saved` is used if it is for these headers. */
  async read<Kind extends FileKind>(
    kind: Kind,
    { bytes, options }: Upload,
    saved: readonly SavedMapping[],
    context?: Context<Kind>,
  ): Promise<Reading<Kind>> {
    const task: Task = {
      action: 'read',
      kind,
      bytes,
      saved,
      options: { ...options, name: options.filename, ...context },
    };
    const { value, savedMapping } = await this.run<Reading<Kind>>(task);
    if (savedMapping === undefined) return value;
    return { ...value, warnings: [usedSaved(savedMapping), ...(value.warnings ?? [])] };
  }

  async inspect(kind: FileKind, { bytes, options }: Upload, saved: readonly SavedMapping[]): Promise<FileInspection> {
    const task: Task = { action: 'inspect', kind, bytes, saved, options: { ...options, name: options.filename } };
    const { value, savedMapping } = await this.run<Inspection>(task);
    return { ...value, savedMapping, faults: value.faults.map(faultOf) };
  }

  async onApplicationShutdown(): Promise<void> {
    await this.threads?.destroy();
  }

  private async run<Value>(task: Task): Promise<{ value: Value; savedMapping?: string }> {
    this.threads ??= new Piscina({
      filename: packagePath('dist', 'reader-thread.js'),
      minThreads: 1,
      maxThreads: 2,
      idleTimeout: 60_000,
    });
    const outcome = await this.threads.run(task);
    const { savedMapping } = outcome;
    if ('value' in outcome) return { value: outcome.value as Value, savedMapping };

    const { message, faults } = outcome.refusal;
    const detail = savedMapping === undefined ? message : `${usedSaved(savedMapping)}\n${message}`;
    throw new Problem('unreadable_file', detail, faults.map(faultOf));
  }
}

const usedSaved = (mapping: string): string => `The mapping that was saved for these headers was used: ${mapping}`;

const faultOf = ({ row, column, symbol, option, message }: TableFault): Fault => ({
  row,
  field: column,
  symbol,
  option,
  message,
});
