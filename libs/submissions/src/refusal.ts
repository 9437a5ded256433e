import { describeFaults, type Fault, type ProblemCode } from '@netround/contract';

/** A list that cannot be taken. The server finds this in an open rebalance, and the client in a sealed one. */
export class Refusal extends Error {
  override readonly name = 'Refusal';

  constructor(
    readonly code: ProblemCode,
    readonly faults: readonly Fault[],
  ) {
    super(describeFaults(faults).replace(/(?<![.?])$/, '.'));
  }
}
