import type { Execution, Report } from './reports';

/** Interactive Brokers corrects an execution by sending its id again with a higher last part. */
const stemOf = (id = ''): string | undefined => /^([\da-f]{8}\.[\da-f]{8}\.\d\d)\.\d\d$/i.exec(id)?.[1];

/** Fits such versions to those that are booked, since a file may hold any of them. An outdated one is `superseded`. */
export function withVersionsLinked(reports: readonly Report[], recorded: readonly Execution[]): Report[] {
  const booked = new Map<string, Execution>();
  const newest = new Map<string, string>();
  for (const execution of recorded) {
    const { executionId, kind } = execution;
    const stem = kind === 'cancel' ? undefined : stemOf(executionId);
    if (stem === undefined) continue;
    booked.set(executionId, execution);
    if (executionId > (newest.get(stem) ?? '')) newest.set(stem, executionId);
  }

  return reports.map((report) => {
    const { executionId, corrects, cancels, inferred } = report;
    const stem = stemOf(executionId);
    if (stem === undefined || cancels !== undefined || (corrects && stemOf(corrects) !== stem)) return report;
    const [own, last] = [booked.get(executionId), newest.get(stem)];
    if (own) return corrects ? { ...report, corrects: own.refersTo ?? undefined } : report;
    if (last === undefined) return inferred ? { ...report, corrects: undefined } : report;
    if (executionId < last) return { ...report, superseded: true };
    return corrects && (inferred || corrects < last) ? { ...report, corrects: last } : report;
  });
}
