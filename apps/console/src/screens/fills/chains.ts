import type { ReportedFragment as Execution } from '../../generated/graphql';

/** A fill as its corrections have left it. */
export interface StandingFill {
  /** Of its latest report, which a further correction names. */
  executionId: string;
  quantity: number;
  price: number;
  commission: number | null;
  fees: number | null;
}

/** A fill that lies across a long and a short sale is stored in two parts, and is corrected as one. */
const SHORT_PART = '#short';

export const isShortPart = ({ executionId }: Execution): boolean => executionId.endsWith(SHORT_PART);

/**
 * What stands of each fill, by the id of every report about it. A cancelled fill has nothing. `executions` are in the
 * order in which they were recorded, and a correction keeps a charge that it does not give.
 */
export function standingFills(executions: readonly Execution[]): (executionId: string) => StandingFill | undefined {
  const firstOf = new Map<string, string>();
  const latest = new Map<string, StandingFill>();
  for (const { executionId, kind, refersTo, quantity, price, ...given } of executions) {
    const first = firstOf.get(refersTo ?? '') ?? executionId;
    firstOf.set(executionId, first);
    const before = latest.get(first);
    const [commission, fees] = [given.commission ?? before?.commission ?? null, given.fees ?? before?.fees ?? null];
    if (kind === 'cancel') latest.delete(first);
    else latest.set(first, { executionId, quantity, price, commission, fees });
  }
  const own = (executionId: string) => latest.get(firstOf.get(executionId) ?? '');
  return (executionId) => {
    const fill = own(executionId);
    return fill && { ...fill, quantity: fill.quantity + (own(fill.executionId + SHORT_PART)?.quantity ?? 0) };
  };
}
