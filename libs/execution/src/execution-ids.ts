import type { Ledger } from './ledger';
import { Money, PRICE_PLACES } from './money';
import { type OrderIndex, referenceOf, type Report } from './reports';
import { shortPartOf } from './split-sales';

/** The id under which a broker's execution is booked when another broker's has its own. */
const qualified = (id: string, source: string): string => `${id}@${source}`;

/** The ids under which earlier executions matter to a batch. */
export function idsNamedIn(reports: readonly Report[]): string[] {
  return reports.flatMap((report) => {
    const { executionId, source, aliases = [] } = report;
    const own = [executionId, referenceOf(report) ?? []].flat();
    const ids = [...own, ...aliases, ...(source === undefined ? [] : own.map((id) => qualified(id, source)))];
    return [...ids, ...ids.map(shortPartOf)];
  });
}

/**
 * The reports with the ids that the ledger has, or will have, for them. The first broker to use an id keeps it. The
 * ledger does not say who that was, so a booked id is another broker's if the batch shows so, or if it is of another stock.
 */
export function withLedgerIds(reports: readonly Report[], ledger: Ledger, orders: OrderIndex): Report[] {
  const names = new Map<string, string>();
  const owners = new Map<string, string>();
  const sourced = reports.filter((report): report is Report & { source: string } => report.source !== undefined);

  const isOfOtherStock = (report: Report, id: string): boolean => {
    const [booked, [order]] = [ledger.get(id), orders.candidates(report)];
    return booked !== undefined && order !== undefined && orders.get(booked.orderId).symbol !== order.symbol;
  };
  const isBookedAs = (report: Report, id: string): boolean => {
    const booked = ledger.get(id);
    if (!booked || isOfOtherStock(report, id)) return false;
    if (report.cancels !== undefined) return booked.kind === 'cancel';
    const quantity = booked.quantity + (ledger.get(shortPartOf(id))?.quantity ?? 0);
    return quantity === report.quantity && new Money(report.price ?? 0).toDecimalPlaces(PRICE_PLACES).eq(booked.price);
  };

  for (const report of sourced) {
    const { executionId, source, aliases = [] } = report;
    const own = qualified(executionId, source);
    const isFree = (id: string): boolean => (owners.get(id) ?? source) === source;
    const name = ledger.get(own) ? own : [executionId, ...aliases].find((id) => isFree(id) && isBookedAs(report, id));
    if (name === undefined) continue;
    names.set(own, name);
    owners.set(name, source);
  }
  for (const report of sourced) {
    const { executionId, source } = report;
    const own = qualified(executionId, source);
    if (names.has(own)) continue;
    const isTaken = owners.has(executionId) ? owners.get(executionId) !== source : isOfOtherStock(report, executionId);
    names.set(own, isTaken ? own : executionId);
    if (!isTaken) owners.set(executionId, source);
  }

  return reports.map((report) => {
    const { executionId, corrects, cancels, source } = report;
    if (source === undefined) return report;
    if (referenceOf(report) === undefined && names.get(qualified(executionId, source)) === executionId) return report;
    const nameOf = (id: string): string => {
      const own = qualified(id, source);
      return names.get(own) ?? (ledger.get(own) || (owners.get(id) ?? source) !== source ? own : id);
    };
    return {
      ...report,
      executionId: nameOf(executionId),
      corrects: corrects && nameOf(corrects),
      cancels: cancels && nameOf(cancels),
    };
  });
}
