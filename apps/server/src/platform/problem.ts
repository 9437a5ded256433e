import {
  describeFaults,
  type Fault,
  faultsOf,
  MAX_ASSETS,
  MAX_FILLS,
  PROBLEM_STATUS,
  type ProblemCode,
} from '@netround/contract';
import { TieOutError } from '@netround/execution';
import { ProtocolError } from '@netround/protocol';
import { SealingError } from '@netround/sealing';
import { Refusal } from '@netround/submissions';
import type { z } from 'zod';
import { isOutage } from './database/outage';

export const MAX_FAULTS = 100;
const LONGEST_LIST = Math.max(MAX_ASSETS, MAX_FILLS);

/** A refusal that the caller can act on. Thrown inside a transaction, it rolls the transaction back. */
export class Problem extends Error {
  override readonly name = 'Problem';

  constructor(
    readonly code: ProblemCode,
    detail: string,
    readonly faults?: readonly Fault[],
    /** When it is worth trying again. */
    readonly retryAfterSeconds?: number,
  ) {
    super(detail);
  }

  get status(): number {
    return PROBLEM_STATUS[this.code];
  }

  static of(code: ProblemCode, faults: readonly Fault[]): Problem {
    return new Problem(code, describeFaults(faults).replace(/[^.?]$/, '$&.'), faults.slice(0, MAX_FAULTS));
  }

  /** What to tell the caller about anything thrown. An error that we did not expect tells them nothing. */
  static from(error: unknown): Problem {
    if (error instanceof Problem) return error;
    if (error instanceof Refusal) return Problem.of(error.code, error.faults);
    if (error instanceof SealingError) return new Problem('malformed_message', error.message);
    if (error instanceof ProtocolError) {
      return new Problem(error.code, error.message, [{ field: error.field, message: error.message }]);
    }
    if (error instanceof TieOutError) {
      return new Problem(
        'does_not_tie_out',
        `${error.message} The stored record has been changed: verify the audit log.`,
      );
    }
    if (isOutage(error)) return unavailable('The database cannot be reached. It is safe to try again.');
    return new Problem('internal_error', 'The service failed to handle this. It is safe to try again.');
  }
}

/** Also the answer for what belongs to another firm. */
export const notFound = (kind: string, id: string): Problem => new Problem('not_found', `There is no ${kind} ${id}.`);

export const unavailable = (detail: string): Problem => new Problem('unavailable', detail, undefined, 1);

export function parse<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  assertNoHugeList(input);
  const parsed = schema.safeParse(input);
  if (parsed.success) return parsed.data;
  throw Problem.of('invalid_request', faultsOf(parsed.error, input));
}

/** A schema checks every item of a list before its length, which for millions of items would take minutes. */
function assertNoHugeList(value: unknown, path: string[] = []): void {
  if (Array.isArray(value)) {
    if (value.length <= LONGEST_LIST) return;
    const message = `has ${value.length} items, and no list may have more than ${LONGEST_LIST}`;
    throw Problem.of('invalid_request', [{ field: path.join('.') || undefined, message }]);
  }
  // No schema has a list deeper than `limits.exposures`.
  if (typeof value !== 'object' || value === null || path.length === 2) return;
  for (const [name, field] of Object.entries(value)) assertNoHugeList(field, [...path, name]);
}
