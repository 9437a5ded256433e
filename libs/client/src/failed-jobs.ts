import type * as api from '@netround/contract';
import { path } from './path';
import type { Transport } from './transport';

/** The routes of `client.failedJobs`, which are the operator's. */
export class FailedJobsClient {
  constructor(private readonly http: Transport) {}

  list(query?: Partial<api.PageQuery>): Promise<api.Page<api.FailedJob>> {
    return this.http.json('GET', '/v1/failed-jobs', { query });
  }

  retry(id: string): Promise<api.FailedJob> {
    return this.http.json('POST', path`/v1/failed-jobs/${id}/retry`);
  }

  dismiss(id: string): Promise<api.FailedJob> {
    return this.http.json('DELETE', path`/v1/failed-jobs/${id}`);
  }
}
