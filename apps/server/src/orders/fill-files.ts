import { Injectable } from '@nestjs/common';
import { MAX_FILLS } from '@netround/contract';
import { isFix, readExecutionReports, type Report } from '@netround/execution';
import type { FillRow } from '@netround/tables';
import { FileReader } from '../platform/files/file-reader';
import type { Upload } from '../platform/files/upload';
import { Problem } from '../platform/problem';

export interface Batch {
  /** A report from a file has the row that it came from. */
  readonly fills: readonly (Report & { readonly row?: number })[];
  readonly warnings?: readonly string[];
}

/** Fills as a FIX log, CSV or xlsx. The bytes decide which, whatever the file is called. */
@Injectable()
export class FillFiles {
  constructor(private readonly reader: FileReader) {}

  async read(upload: Upload): Promise<Batch> {
    const batch = isFix(upload.bytes) ? fromFix(upload) : await this.fromTable(upload);
    if (batch.fills.length <= MAX_FILLS) return batch;
    const advice = `Send at most ${MAX_FILLS} at a time.`;
    throw new Problem('unreadable_file', `The file has ${batch.fills.length} executions. ${advice}`);
  }

  private async fromTable(upload: Upload): Promise<Batch> {
    const { fills, warnings } = await this.reader.read('readFills', upload);
    return { fills: fills.map(reportOf), warnings };
  }
}

function fromFix({ bytes }: Upload): Batch {
  const { faults, ...batch } = readExecutionReports(bytes);
  if (faults.length > 0) throw Problem.of('unreadable_file', faults);
  return batch;
}

const reportOf = (row: FillRow): Batch['fills'][number] => ({
  ...row,
  corrects: row.kind === 'correct' ? row.refersTo : undefined,
  cancels: row.kind === 'cancel' ? row.refersTo : undefined,
});
