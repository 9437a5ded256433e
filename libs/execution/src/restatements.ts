import type { Ledger } from './ledger';
import { Money, PRICE_PLACES } from './money';
import { CHARGES, type Execution, referenceOf, type Report } from './reports';
import { shortPartOf } from './split-sales';

/**
 * A broker's file that comes again may have new terms under an old id. Such a fill becomes a correction of the one that
 * is booked: always if it only adds the charges, and otherwise with `restate`, since the id may also be another trade's.
 */
export function withRestatements(reports: readonly Report[], ledger: Ledger, restate: boolean): Report[] {
  const referredTo = new Set(reports.map(referenceOf));
  return reports.map((report) => {
    const isLast = report.cancels === undefined && !report.superseded && !referredTo.has(report.executionId);
    const first = isLast ? ledger.get(report.executionId) : undefined;
    const isRepeat = first && first.kind !== 'cancel' && first.refersTo === (report.corrects ?? null);
    return isRepeat ? restated(report, first, ledger, restate) : report;
  });
}

function restated(report: Report, first: Execution, ledger: Ledger, restate: boolean): Report {
  const { latest, charges } = ledger.chainOf(first.executionId);
  if (latest.kind === 'cancel') return { ...report, isOvertaken: true };
  const sharesOf = ({ executionId, quantity }: Execution): number =>
    quantity + (ledger.get(shortPartOf(executionId))?.quantity ?? 0);
  const isSame = (given: number | string | undefined, booked?: Money): boolean =>
    booked?.eq(new Money(given ?? NaN).toDecimalPlaces(PRICE_PLACES)) ?? false;
  const isTrade = (execution: Execution): boolean =>
    report.quantity === sharesOf(execution) && isSame(report.price, execution.price);

  const differing = CHARGES.filter((name) => report[name] !== undefined && !isSame(report[name], charges[name]));
  if (isTrade(latest) && differing.length === 0) return isTrade(first) ? report : { ...report, superseded: true };

  // The first terms are only an old file's, unless they are to undo a restatement. A correction with its own id stays.
  const undoes = restate && latest.executionId.startsWith(`${first.executionId}#`);
  const isKnown = isTrade(latest) || (isTrade(first) && !undoes);
  const news = differing.filter((name) => undoes || !isSame(report[name], first[name]));
  if (isKnown && news.length === 0) return { ...report, superseded: !isTrade(first), isOvertaken: true };
  if (!restate && !(isKnown && news.every((name) => !charges[name]))) return { ...report, isChanged: true };

  let version = 2;
  while (ledger.get(`${first.executionId}#${version}`)) version++;
  return {
    ...report,
    ...(isKnown && { quantity: sharesOf(latest), price: latest.price.toFixed() }),
    executionId: `${first.executionId}#${version}`,
    corrects: latest.executionId,
  };
}
