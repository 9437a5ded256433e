import type * as api from '@netround/contract';
import { path } from './path';
import type { Transport } from './transport';

/** The routes of `client.restrictions`. */
export class RestrictionsClient {
  constructor(private readonly http: Transport) {}

  list(query?: Partial<api.RestrictionsQuery>): Promise<api.RestrictedList> {
    return this.http.json('GET', '/v1/restrictions', { query });
  }

  /** The same as CSV. */
  file(query?: Partial<api.RestrictionsQuery>): Promise<string> {
    return this.http.text('/v1/restrictions', { query: { ...query, format: 'csv' } });
  }

  /** With `replaces`, it changes an entry. */
  add(body: api.NewRestriction): Promise<api.Restriction> {
    return this.http.json('POST', '/v1/restrictions', { body });
  }

  lift(id: string): Promise<api.Restriction> {
    return this.http.json('DELETE', path`/v1/restrictions/${id}`);
  }
}
