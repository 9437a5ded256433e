import type { Report } from '../reports';
import { withChargesShared } from './charges';
import { withCopiesRepeated } from './copies';
import { type StatedTotal, statedTotals } from './cum-qty';
import { BEGIN_STRING, type Frame, framesIn } from './frames';
import { BadMessage, Message } from './message';
import { Ownership, type ReleasedOrders } from './ownership';
import { refusedBy, SessionLog } from './session-log';
import type { Fault } from './trade';

/** A `row` is a line of the file or, if messages share a line, a message's number. Both count from 1. */
export interface FixReading {
  readonly fills: (Report & { readonly row: number })[];
  /** If there is any, nothing may be booked. */
  readonly faults: Fault[];
  readonly stated: StatedTotal[];
  readonly warnings: string[];
}

export interface FixOptions {
  /** Without it no trade is taken for another's, by its order or its date. */
  readonly released?: ReleasedOrders;
  /** The firm's accounts, with commas between them. */
  readonly account?: string;
}

/** Whether a file holds FIX messages, and is no workbook. */
export function isFix(bytes: Uint8Array): boolean {
  const log = logOf(bytes);
  return !log.startsWith('PK\x03\x04') && BEGIN_STRING.test(log);
}

/** The fills, corrections and cancels in a FIX log. Every message must be whole, whatever its type. */
export function readExecutionReports(bytes: Uint8Array, { released, account }: FixOptions = {}): FixReading {
  const log = logOf(bytes);
  const frames = [...framesIn(log)];
  const rows = rowsOf(log, frames);
  const faults: Fault[] = [];
  const attempt = (row: number, read: () => void): void => {
    try {
      read();
    } catch (error) {
      if (!(error instanceof BadMessage)) throw error;
      faults.push({ row, message: error.message });
    }
  };

  const messages = new Map<number, Message>();
  const disowned = new Set<string>();
  frames.forEach((frame, i) =>
    attempt(rows[i], () => {
      if ('fault' in frame) throw new BadMessage(frame.fault);
      const message = Message.parse(frame.body);
      const refused = refusedBy(message);
      if (refused) disowned.add(refused);
      messages.set(rows[i], message);
    }),
  );
  const accounts = account?.split(',').map((name) => name.trim());
  const session = new SessionLog(new Ownership([...messages.values()], released, accounts), disowned);
  for (const [row, message] of messages) attempt(row, () => session.read(message, row));

  const { trades, refusals, foreign, skipped } = session;
  const copies = withCopiesRepeated(trades);
  const reports = withChargesShared(copies.reports);
  const fills = [...reports.map((report, i) => ({ row: trades[i].row, ...report })), ...refusals];
  const otherLines = log.match(/[!-~][^\n]*/g)?.filter((line) => !BEGIN_STRING.test(line)).length ?? 0;
  return {
    // A log with trades, none of them the rebalance's, is the wrong log, and is refused for them.
    fills: fills.length > 0 ? fills : foreign,
    faults: [...faults, ...copies.faults].sort((a, b) => a.row - b.row),
    stated: statedTotals(session.statuses),
    warnings: [
      ...(skipped > 0 ? [`Messages that report no trade were skipped: ${skipped} of ${frames.length}.`] : []),
      ...(otherLines > 0 ? [`Lines that hold no FIX message were skipped: ${otherLines}.`] : []),
      ...session.warnings,
      ...copies.warnings,
    ],
  };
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
