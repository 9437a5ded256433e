import type { DocumentTypeDecoration } from '@graphql-typed-document-node/core';
import type { Fault, ProblemCode } from '@netround/contract';

export type Document<Data, Variables> = DocumentTypeDecoration<Data, Variables> & { toString(): string };

export class ApiError extends Error {
  constructor(
    readonly code: ProblemCode,
    message: string,
    readonly faults: readonly Fault[] = [],
  ) {
    super(message);
  }
}

export const hasCode = (error: unknown, code: ProblemCode): boolean => error instanceof ApiError && error.code === code;

interface Answer<Data> {
  data?: Data;
  errors?: { message: string; extensions: { code: ProblemCode; errors?: Fault[] } }[];
}

/** The Date header is in whole seconds, so a smaller difference between the clocks cannot be told from none. */
const SKEW_TOLERANCE_MS = 3000;
let skewMs = 0;

/** The time by the service's clock, which is the one that closes a round. */
export const serviceTime = (): number => Date.now() + skewMs;

export async function request<Data, Variables>(
  document: Document<Data, Variables>,
  variables?: Variables,
): Promise<Data> {
  const unreachable = (): never => {
    throw new ApiError('unavailable', 'The service cannot be reached.');
  };
  const response = await fetch('/graphql', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ query: document.toString(), variables }),
  }).catch(unreachable);
  const skew = Date.parse(response.headers.get('date') ?? '') - Date.now();
  skewMs = Math.abs(skew) > SKEW_TOLERANCE_MS ? skew : 0;

  const { data, errors } = (await response.json().catch(unreachable)) as Answer<Data>;
  if (errors) throw new ApiError(errors[0].extensions.code, errors[0].message, errors[0].extensions.errors);
  return data ?? unreachable();
}
