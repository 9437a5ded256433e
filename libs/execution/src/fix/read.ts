import type { Report } from '../reports';
import { rejectionIn, reportIn } from './execution-report';
import { BEGIN_STRING, type Frame, framesIn } from './frames';
import { BadMessage, Message } from './message';

/** A `row` is a line of the file or, if messages share a line, a message's number. Both count from 1. */
export interface FixReading {
  readonly fills: (Report & { readonly row: number })[];
  /** If there is any, nothing may be booked. */
  readonly faults: { readonly row: number; readonly message: string }[];
  readonly warnings: string[];
}

const MAX_REJECTIONS_NAMED = 20;

/** Whether a file holds FIX messages, and is no workbook. */
export function isFix(bytes: Uint8Array): boolean {
  const log = logOf(bytes);
  return !log.startsWith('PK\x03\x04') && BEGIN_STRING.test(log);
}

/** The fills, corrections and cancels in a FIX log. Every message must be whole, whatever its type. */
export function readExecutionReports(bytes: Uint8Array): FixReading {
  const log = logOf(bytes);
  const frames = [...framesIn(log)];
  const rows = rowsOf(log, frames);
  const { fills, faults }: Omit<FixReading, 'warnings'> = { fills: [], faults: [] };
  const rejected: string[] = [];

  frames.forEach((frame, i) => {
    const row = rows[i];
    if ('fault' in frame) return void faults.push({ row, message: frame.fault });
    try {
      const message = new Message(frame.body);
      if (message.required('MsgType') !== '8') return;
      const [report, rejection] = [reportIn(message), rejectionIn(message)];
      if (report) fills.push({ ...report, row });
      if (rejection) rejected.push(rejection);
    } catch (error) {
      if (!(error instanceof BadMessage)) throw error;
      faults.push({ row, message: error.message });
    }
  });

  const skipped = frames.length - fills.length - faults.length;
  const otherLines = log.match(/[!-~][^\n]*/g)?.filter((line) => !BEGIN_STRING.test(line)).length ?? 0;
  const warnings = [
    skipped > 0 && `Messages that report no trade were skipped: ${skipped} of ${frames.length}.`,
    otherLines > 0 && `Lines that hold no FIX message were skipped: ${otherLines}.`,
    rejected.length > 0 &&
      `Orders were rejected (${rejected.length}): ${rejected.slice(0, MAX_REJECTIONS_NAMED).join(', ')}.`,
  ];
  return { fills, faults, warnings: warnings.filter((warning) => warning !== false) };
}

/** One character for each byte that was on the wire. Windows tools save a log as UTF-16, which doubles them. */
function logOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const isLittle = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const isBig = (first === 0xfe && second === 0xff) || (first === 0 && second !== 0);
  if (!isLittle && !isBig) return Buffer.from(bytes).toString('latin1');
  return Buffer.from(new TextDecoder(isLittle ? 'utf-16le' : 'utf-16be').decode(bytes)).toString('latin1');
}

function rowsOf(log: string, frames: readonly Frame[]): number[] {
  let [line, lineEnd] = [1, log.indexOf('\n')];
  const lines = frames.map(({ start }) => {
    for (; lineEnd >= 0 && lineEnd < start; lineEnd = log.indexOf('\n', lineEnd + 1)) line++;
    return line;
  });
  return new Set(lines).size === lines.length ? lines : lines.map((_, i) => i + 1);
}
