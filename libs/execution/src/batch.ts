import type { Progress } from './executed';
import { Ledger } from './ledger';
import { type Execution, executionOf, type OrderIndex, type Report, ReportFault } from './reports';

export interface JudgedBatch {
  /** The new executions, in an order in which each follows the one that it refers to. */
  readonly added: readonly Execution[];
  /** How many reports were already booked, or came twice. */
  readonly repeated: number;
  /** Where each order stands afterwards, for those with an execution in `recorded` or in the batch. */
  readonly progress: ReadonlyMap<string, Progress>;
  /** By the report's place in the batch. If there is any, nothing may be booked. */
  readonly faults: ReadonlyMap<number, ReportFault>;
}

const referenceOf = ({ corrects, cancels }: Report): string | undefined => cancels ?? corrects;

/** The ids under which earlier executions matter to a batch. */
export const idsNamedIn = (reports: readonly Report[]): string[] =>
  reports.flatMap((report) => [report.executionId, referenceOf(report) ?? []].flat());

/**
 * Judges a batch as a whole, against the earlier executions of the orders that it touches. The reports may come in
 * any order, and only where the orders end up must be within their size.
 */
export function judgeBatch(
  orders: OrderIndex,
  recorded: readonly Execution[],
  reports: readonly Report[],
): JudgedBatch {
  const ledger = new Ledger(recorded);
  const added = new Map<number, Execution>();
  const faults = new Map<number, ReportFault>();
  const refused = new Set<string>();

  for (const i of inLedgerOrder(reports)) {
    const report = reports[i];
    try {
      const execution = executionOf(report, orders.of(report, impliedOrder(ledger, report, refused)));
      const earlier = ledger.get(report.executionId);
      if (earlier) {
        assertRepeats(earlier, execution);
      } else {
        ledger.add(execution);
        added.set(i, execution);
      }
    } catch (fault) {
      if (!(fault instanceof ReportFault)) throw fault;
      faults.set(i, fault);
      refused.add(report.executionId);
    }
  }

  const progress = ledger.progress();
  for (const [i, { executionId, orderId }] of added) {
    const [{ symbol, quantity }, { filled }] = [orders.get(orderId), progress.get(orderId)!];
    if (filled <= quantity || !ledger.stands(executionId)) continue;
    const message = `order ${orderId} is for ${quantity} ${symbol}, and its fills would come to ${filled}`;
    faults.set(i, new ReportFault('overfill', 'quantity', message));
  }
  return {
    added: [...added.values()],
    repeated: reports.length - added.size,
    progress,
    faults: new Map([...faults].sort(([a], [b]) => a - b)),
  };
}

/** As sent, except that a report waits for the one that it refers to, and cancels come last. */
function inLedgerOrder(reports: readonly Report[]): Set<number> {
  const placeOf = new Map(reports.map(({ executionId }, i) => [executionId, i] as const).reverse());
  const places = [...reports.keys()];
  const isCancel = (i: number): boolean => reports[i].cancels !== undefined;
  const ordered = new Set<number>();
  for (const start of [...places.filter((i) => !isCancel(i)), ...places.filter(isCancel)]) {
    const chain = new Set<number>();
    for (let i: number | undefined = start; i !== undefined && !ordered.has(i) && !chain.has(i);) {
      chain.add(i);
      const reference = referenceOf(reports[i]);
      i = reference === undefined ? undefined : placeOf.get(reference);
    }
    for (const i of [...chain].reverse()) ordered.add(i);
  }
  return ordered;
}

function impliedOrder(ledger: Ledger, report: Report, refused: ReadonlySet<string>): string | undefined {
  const reference = referenceOf(report);
  if (reference === undefined) return undefined;
  const execution = ledger.get(reference);
  if (execution) return execution.orderId;
  const message = `it refers to ${reference}, which ${refused.has(reference) ? 'is refused' : 'has not been reported'}`;
  throw new ReportFault('unknown_execution', report.cancels === undefined ? 'corrects' : 'cancels', message);
}

function assertRepeats(earlier: Execution, execution: Execution): void {
  const [was, is] = [earlier, execution].map(describe);
  if (was === is) return;
  const message = `${earlier.executionId} was already reported as ${was}. A correction needs an id of its own`;
  throw new ReportFault('execution_id_reused', 'executionId', message);
}

function describe({ kind, refersTo, orderId, quantity, price }: Execution): string {
  if (kind === 'cancel') return `a cancel of ${refersTo}`;
  const terms = `${quantity} at ${price.toString()} for order ${orderId}`;
  return kind === 'fill' ? `a fill of ${terms}` : `a correction of ${refersTo} to ${terms}`;
}
