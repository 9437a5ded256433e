import type * as api from '@netround/contract';
import { path } from './path';
import type { FileBody, Transport } from './transport';

/** The routes of `client.mappings`. */
export class MappingsClient {
  constructor(private readonly http: Transport) {}

  /** A file's headers, first rows and faults, with the `key` that `save` needs. */
  inspect(body: FileBody, query: api.InspectionOptions): Promise<api.FileInspection> {
    return this.http.json('POST', '/v1/files/inspection', { body, query });
  }

  save(body: api.NewMapping): Promise<api.SavedMapping> {
    return this.http.json('POST', '/v1/mappings', { body });
  }

  list(query?: Partial<api.PageQuery>): Promise<api.Page<api.SavedMapping>> {
    return this.http.json('GET', '/v1/mappings', { query });
  }

  delete(id: string): Promise<api.SavedMapping> {
    return this.http.json('DELETE', path`/v1/mappings/${id}`);
  }
}
