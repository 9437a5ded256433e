import type { Fault, ProblemCode } from '@netround/contract';

/** The service refused a request, or could not be reached. */
export class NetroundError extends Error {
  override readonly name = 'NetroundError';
  /** How long the service asked to be left alone, if it did. */
  readonly retryAfterSeconds?: number;

  constructor(
    /** The HTTP status; 0 if there was no answer. */
    readonly status: number,
    readonly code: ProblemCode | 'unreachable' | 'unexpected_answer' | 'state_lost' | 'state_in_use',
    message: string,
    readonly faults: readonly Fault[] = [],
    options?: ErrorOptions & { retryAfterSeconds?: number },
  ) {
    super(message, options);
    this.retryAfterSeconds = options?.retryAfterSeconds;
  }
}

export const hasCode = (error: unknown, ...codes: NetroundError['code'][]): error is NetroundError =>
  error instanceof NetroundError && codes.includes(error.code);
