import { HttpException } from '@nestjs/common';
import type { z } from 'zod';
import { describeFaults, type Fault, faultsOf, PROBLEM_STATUS, type ProblemCode } from '@netround/contract';
import { ProtocolError } from '@netround/protocol';
import { SealingError } from '@netround/sealing';
import { Refusal } from '@netround/submissions';

const MAX_FAULTS = 100;

/** A refusal that the caller can act on. Thrown inside a step, it rolls the step back. */
export class Problem extends Error {
  override readonly name = 'Problem';

  constructor(
    readonly code: ProblemCode,
    detail: string,
    readonly faults?: readonly Fault[],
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
    return new Problem('internal_error', 'The service failed to handle this. It is safe to try again.');
  }
}

/** Also the answer for what belongs to another firm. */
export const notFound = (kind: string, id: string): Problem => new Problem('not_found', `There is no ${kind} ${id}.`);

export function parse<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const parsed = schema.safeParse(input);
  if (parsed.success) return parsed.data;
  throw Problem.of('invalid_request', faultsOf(parsed.error, input));
}

const CODE_OF_STATUS: Record<number, ProblemCode> = {
  404: 'not_found',
  413: 'body_too_large',
  415: 'unsupported_media_type',
};

/** What Nest and Fastify refuse before a route is reached. */
export function frameworkProblem(error: unknown): Problem | undefined {
  if (!(error instanceof Error)) return undefined;
  const status = error instanceof HttpException ? error.getStatus() : (error as { statusCode?: number }).statusCode;
  if (status === undefined || status >= 500) return undefined;
  return new Problem(CODE_OF_STATUS[status] ?? 'invalid_request', error.message);
}
