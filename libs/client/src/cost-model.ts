import type * as api from '@netround/contract';
import { path } from './path';
import type { Transport } from './transport';

/** The routes of `client.costModel`. */
export class CostModelClient {
  constructor(private readonly http: Transport) {}

  /** Realised cost against the model, and the impact coefficient that fits. */
  report(query?: api.CostModelQuery): Promise<api.CostModelReport> {
    return this.http.json('GET', '/v1/cost-model', { query });
  }

  /** One of the report's tables as CSV. */
  file(by: api.CostBreakdown, query?: api.CostModelQuery): Promise<string> {
    return this.http.text('/v1/cost-model', { query: { ...query, by, format: 'csv' } });
  }

  adoptions(query?: Partial<api.PageQuery>): Promise<api.Page<api.Adoption>> {
    return this.http.json('GET', '/v1/cost-model/adoptions', { query });
  }

  /** Takes a report's period, and its `fit.adoptable` as the coefficient. */
  adopt(body: api.NewAdoption): Promise<api.Adoption> {
    return this.http.json('POST', '/v1/cost-model/adoptions', { body });
  }

  undo(id: string): Promise<api.Adoption> {
    return this.http.json('DELETE', path`/v1/cost-model/adoptions/${id}`);
  }
}
