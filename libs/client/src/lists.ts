import type * as api from '@netround/contract';
import { path } from './path';
import type { FileBody, Transport } from './transport';

type List = Omit<api.Submission, 'amend'> | FileBody;

/** A manager's own lists, and what it needs to write them. */
export class ListsClient {
  constructor(private readonly http: Transport) {}

  /** Leaves an opening list for the first rebalance of that date, in place of any before. */
  lodge(tradeDate: string, body: List, query?: api.TradeFileOptions): Promise<api.LodgedList> {
    return this.http.json('PUT', path`/v1/lists/${tradeDate}`, { body, query });
  }

  /** How a list would be read. Nothing is lodged. */
  preview(tradeDate: string, body: List, query?: api.TradeFileOptions): Promise<api.LodgedList> {
    return this.http.json('POST', path`/v1/lists/${tradeDate}/preview`, { body, query });
  }

  lodged(tradeDate: string): Promise<api.LodgedList> {
    return this.http.json('GET', path`/v1/lists/${tradeDate}`);
  }

  async unlodge(tradeDate: string): Promise<void> {
    await this.http.json('DELETE', path`/v1/lists/${tradeDate}`);
  }

  /** The list of a round, in weights: the manager's own, or the service's answer for a flexible one. */
  inRound(rebalanceId: string, round: number): Promise<api.SubmissionView> {
    return this.http.json('GET', path`/v1/rebalances/${rebalanceId}/rounds/${round}/submission`);
  }

  last(query?: api.LastListQuery): Promise<api.LastList> {
    return this.http.json('GET', '/v1/me/last-list', { query });
  }

  /** For an admin: how often the rounds shrank each manager's list far more than the others'. */
  cutBacks(query?: Partial<api.SavingsQuery>): Promise<api.CutBackList> {
    return this.http.json('GET', '/v1/cut-backs', { query });
  }

  /** The manager's NAV, the reference prices, the cost model and the firm's cost weight. */
  terms(rebalanceId: string): Promise<api.Terms> {
    return this.http.json('GET', path`/v1/rebalances/${rebalanceId}/terms`);
  }
}
