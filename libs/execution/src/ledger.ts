import type { Progress } from './executed';
import { ZERO } from './money';
import { type Charges, type Execution, ReportFault } from './reports';

/** Executions in the order that they were booked, and which of them still stand. */
export class Ledger {
  private readonly entries = new Map<string, { execution: Execution; fillId: string }>();
  /** By the id of the first fill of a chain: its latest word. */
  private readonly latest = new Map<string, Execution>();
  /** By the same id: the last that was said of each charge. */
  private readonly charged = new Map<string, Partial<Charges>>();

  constructor(booked: readonly Execution[]) {
    for (const execution of booked) this.add(execution);
  }

  get(executionId: string): Execution | undefined {
    return this.entries.get(executionId)?.execution;
  }

  /** A correction or a cancel may name the first fill or any correction of it: brokers do both. */
  add(execution: Execution): void {
    const { executionId, kind, refersTo } = execution;
    const fillId = refersTo === null ? executionId : this.entries.get(refersTo)!.fillId;
    if (refersTo !== null && this.get(refersTo)!.kind === 'cancel') {
      const field = kind === 'cancel' ? 'cancels' : 'corrects';
      throw new ReportFault('invalid_fill', field, `${refersTo} is a cancel, which is final. Send a new fill`);
    }
    if (kind === 'correction' && this.latest.get(fillId)!.kind === 'cancel') {
      throw new ReportFault('invalid_fill', 'corrects', `${refersTo} was cancelled. Send a new fill`);
    }
    this.entries.set(executionId, { execution, fillId });
    this.latest.set(fillId, execution);
    const before = this.charged.get(fillId);
    const { commission = before?.commission, fees = before?.fees } = execution;
    if (kind === 'cancel') this.charged.delete(fillId);
    else if (commission ?? fees) this.charged.set(fillId, { commission, fees });
  }

  /** Whether an execution counts: it is no cancel, and nothing has corrected or cancelled it. */
  stands(executionId: string): boolean {
    const { execution, fillId } = this.entries.get(executionId)!;
    return execution.kind !== 'cancel' && this.latest.get(fillId) === execution;
  }

  /** The first fill of an execution's chain, and the chain's latest word. */
  chainOf(executionId: string): { fillId: string; latest: Execution; charges: Partial<Charges> } {
    const { fillId } = this.entries.get(executionId)!;
    return { fillId, latest: this.latest.get(fillId)!, charges: this.charged.get(fillId) ?? {} };
  }

  /** By order id, for each order that has any. */
  charges(): Map<string, Charges> {
    const sums = new Map<string, Charges>();
    for (const [fillId, { commission = ZERO, fees = ZERO }] of this.charged) {
      const { orderId } = this.latest.get(fillId)!;
      const sum = sums.get(orderId) ?? { commission: ZERO, fees: ZERO };
      sums.set(orderId, { commission: sum.commission.plus(commission), fees: sum.fees.plus(fees) });
    }
    return sums;
  }

  /** By order id, for each order that has an execution here. */
  progress(): Map<string, Progress> {
    const sums = new Map<string, Progress>();
    for (const { orderId, quantity, price } of this.latest.values()) {
      const { filled, notional } = sums.get(orderId) ?? { filled: 0, notional: ZERO };
      sums.set(orderId, { filled: filled + quantity, notional: notional.plus(price.times(quantity)) });
    }
    return sums;
  }
}
