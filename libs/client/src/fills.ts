import type { FillFileOptions, FillReport } from '@netround/contract';
import type { FileBody } from './transport';

/** A file has its flags in the query, and JSON has them in its body. */
export const fillsRequest = (fills: FillReport[] | FileBody, query?: FillFileOptions) => ({
  body: Array.isArray(fills) ? { fills, restate: query?.restate, tradeError: query?.tradeError } : fills,
  query,
});
