import type * as api from '@netround/contract';
import { path } from './path';
import type { FileBody, Transport } from './transport';

/** The routes of `client.books`: what is booked, what is held, and the reports of both. */
export class BooksClient {
  constructor(private readonly http: Transport) {}

  /** Makes a released rebalance's allocations final. With other closing prices, it makes a new version. */
  book(id: string, body: api.BookingRequest = {}): Promise<api.BookingView> {
    return this.http.json('POST', path`/v1/rebalances/${id}/book`, { body });
  }

  preview(id: string, body: api.BookingRequest = {}): Promise<api.BookingView> {
    return this.http.json('POST', path`/v1/rebalances/${id}/book/preview`, { body });
  }

  history(id: string): Promise<api.BookingHistory> {
    return this.http.json('GET', path`/v1/rebalances/${id}/bookings`);
  }

  /** What became of this manager's list. Its `list` can be submitted as it is. */
  remainder(id: string, query?: Partial<api.RemainderQuery>): Promise<api.Remainder> {
    return this.http.json('GET', path`/v1/rebalances/${id}/remainder`, { query });
  }

  /** That list as CSV. */
  remainderFile(id: string, query?: Partial<api.RemainderQuery>): Promise<string> {
    return this.http.text(path`/v1/rebalances/${id}/remainder`, { query: { ...query, format: 'csv' } });
  }

  positions(query?: api.PositionsQuery): Promise<api.PositionsView> {
    return this.http.json('GET', '/v1/positions', { query });
  }

  positionsFile(query?: api.PositionsQuery): Promise<string> {
    return this.http.text('/v1/positions', { query: { ...query, format: 'csv' } });
  }

  uploadStarting(
    { tradeDate, managerId }: api.StartingPositionsRef,
    body: api.StartingPositions | FileBody,
    query?: api.FileOptions,
  ): Promise<api.PositionsView> {
    return this.http.json('PUT', path`/v1/positions/${tradeDate}/managers/${managerId}`, { body, query });
  }

  deleteStarting({ tradeDate, managerId }: api.StartingPositionsRef): Promise<api.PositionsView> {
    return this.http.json('DELETE', path`/v1/positions/${tradeDate}/managers/${managerId}`);
  }

  /** A split, a change of symbol, or both. */
  enterAction(body: api.NewCorporateAction): Promise<api.EnteredCorporateAction> {
    return this.http.json('POST', '/v1/corporate-actions', { body });
  }

  actions(query?: Partial<api.PageQuery>): Promise<api.Page<api.CorporateAction>> {
    return this.http.json('GET', '/v1/corporate-actions', { query });
  }

  deleteAction(id: string): Promise<api.CorporateAction> {
    return this.http.json('DELETE', path`/v1/corporate-actions/${id}`);
  }

  statement(query: api.ManagerPeriodQuery): Promise<api.ManagerStatement> {
    return this.http.json('GET', '/v1/reports/statement', { query });
  }

  blotter(query: api.PeriodQuery): Promise<api.Blotter> {
    return this.http.json('GET', '/v1/reports/blotter', { query });
  }

  crosses(query: api.PeriodQuery): Promise<api.CrossReport> {
    return this.http.json('GET', '/v1/reports/crosses', { query });
  }

  /** One of those three as CSV. */
  reportFile(
    report: 'statement' | 'blotter' | 'crosses',
    query: api.ManagerPeriodQuery & Partial<Pick<api.ManagerStatementQuery, 'table'>>,
  ): Promise<string> {
    return this.http.text(path`/v1/reports/${report}`, { query: { ...query, format: 'csv' } });
  }
}
