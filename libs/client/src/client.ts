import type { z } from 'zod';
import type * as api from '@netround/contract';
import { BooksClient } from './books';
import { CostModelClient } from './cost-model';
import { FailedJobsClient } from './failed-jobs';
import { fillsRequest } from './fills';
import { ListsClient } from './lists';
import { MappingsClient } from './mappings';
import { everyItem } from './paging';
import { path } from './path';
import { RestrictionsClient } from './restrictions';
import { SchedulesClient } from './schedules';
import { type ClientOptions, type FileBody, Transport } from './transport';
import { WebhooksClient } from './webhooks';

/** A request as a caller writes it, before the defaults are filled in. */
type Input<Schema extends z.ZodType> = z.input<Schema>;
type Paging = Partial<api.PageQuery>;

/** The REST API, a method a route. What a key may call depends on its role. */
export class NetroundClient {
  readonly http: Transport;
  readonly books: BooksClient;
  readonly lists: ListsClient;
  readonly schedules: SchedulesClient;
  readonly restrictions: RestrictionsClient;
  readonly costModel: CostModelClient;
  readonly webhooks: WebhooksClient;
  readonly mappings: MappingsClient;
  readonly failedJobs: FailedJobsClient;

  constructor(readonly options: ClientOptions) {
    this.http = new Transport(options);
    this.lists = new ListsClient(this.http);
    this.books = new BooksClient(this.http);
    this.schedules = new SchedulesClient(this.http);
    this.restrictions = new RestrictionsClient(this.http);
    this.costModel = new CostModelClient(this.http);
    this.webhooks = new WebhooksClient(this.http);
    this.mappings = new MappingsClient(this.http);
    this.failedJobs = new FailedJobsClient(this.http);
  }

  /** The same connection settings with another key. */
  withKey(apiKey: string): NetroundClient {
    return new NetroundClient({ ...this.options, apiKey });
  }

  me(): Promise<api.Identity> {
    return this.http.json('GET', '/v1/me');
  }

  /** A link that signs a browser in to the console as this key, once. */
  async signInLink(): Promise<string> {
    const link = await this.http.json<api.SignInLink>('POST', '/v1/me/sign-in-links');
    return new URL(link.path, this.options.url).href;
  }

  createFirm(body: Input<typeof api.newFirm>): Promise<api.CreatedFirm> {
    return this.http.json('POST', '/v1/firms', { body });
  }

  firm(): Promise<api.FirmView> {
    return this.http.json('GET', '/v1/firm');
  }

  updateFirm(body: api.FirmChange): Promise<api.FirmView> {
    return this.http.json('PATCH', '/v1/firm', { body });
  }

  /** Lets schedules and releases go on after a restore. */
  liftHold(): Promise<api.FirmView> {
    return this.http.json('DELETE', '/v1/firm/hold');
  }

  createManager(body: api.NewManager): Promise<api.CreatedManager> {
    return this.http.json('POST', '/v1/managers', { body });
  }

  managers(query?: Paging): Promise<api.Page<api.ManagerView>> {
    return this.http.json('GET', '/v1/managers', { query });
  }

  updateManager(id: string, body: api.ManagerChange): Promise<api.ManagerView> {
    return this.http.json('PATCH', path`/v1/managers/${id}`, { body });
  }

  createKey(body: api.NewKey): Promise<api.IssuedKey> {
    return this.http.json('POST', '/v1/keys', { body });
  }

  keys(query?: Paging): Promise<api.Page<api.KeyView>> {
    return this.http.json('GET', '/v1/keys', { query });
  }

  /** Replaces a key of the firm or, without an id, this client's own. */
  rotateKey(id?: string): Promise<api.IssuedKey> {
    return this.http.json('POST', id === undefined ? '/v1/me/rotate' : path`/v1/keys/${id}/rotate`);
  }

  revokeKey(id: string): Promise<api.KeyView> {
    return this.http.json('DELETE', path`/v1/keys/${id}`);
  }

  uploadMarketData(tradeDate: string, body: Input<typeof api.marketDataUpload>): Promise<api.MarketDataView> {
    return this.http.json('PUT', path`/v1/market-data/${tradeDate}`, { body });
  }

  /** Uploads one part of a day from a CSV file or a workbook. */
  uploadFile(
    tradeDate: string,
    part: keyof api.MarketDataUpload,
    body: FileBody,
    query?: api.FileOptions,
  ): Promise<api.MarketDataView> {
    const day = path`/v1/market-data/${tradeDate}`;
    return this.http.json('PUT', part === 'assets' ? day : `${day}/${part}`, { body, query });
  }

  /** Opens a rebalance with a CSV file or a workbook of market data. */
  openFromFile(body: FileBody, query: api.RebalanceFileOptions): Promise<api.OpenedRebalance> {
    return this.http.json('POST', '/v1/rebalances', { body, query });
  }

  openRebalance(body: Input<typeof api.newRebalance>): Promise<api.OpenedRebalance> {
    return this.http.json('POST', '/v1/rebalances', { body });
  }

  rebalances(query?: Partial<api.RebalanceQuery>): Promise<api.Page<api.RebalanceView>> {
    return this.http.json('GET', '/v1/rebalances', { query });
  }

  rebalance(id: string): Promise<api.RebalanceDetail> {
    return this.http.json('GET', path`/v1/rebalances/${id}`);
  }

  cancel(id: string, reason?: string): Promise<api.RebalanceView> {
    return this.http.json('POST', path`/v1/rebalances/${id}/cancel`, { body: { reason } });
  }

  accept(id: string, reason: string): Promise<api.RebalanceView> {
    return this.http.json('POST', path`/v1/rebalances/${id}/accept`, { body: { reason } });
  }

  rounds(id: string): Promise<{ rounds: api.RoundView[] }> {
    return this.http.json('GET', path`/v1/rebalances/${id}/rounds`);
  }

  closeRound(id: string, round: number): Promise<{ rounds: api.RoundView[] }> {
    return this.http.json('POST', path`/v1/rebalances/${id}/rounds/${round}/close`);
  }

  /** Moves a round's deadline later. */
  extendRound(id: string, round: number, seconds: number): Promise<{ rounds: api.RoundView[] }> {
    return this.http.json('POST', path`/v1/rebalances/${id}/rounds/${round}/extend`, { body: { seconds } });
  }

  /** Takes a manager's list out, at any time before the release. */
  leaveOut(id: string, managerId: string): Promise<api.ParticipantView> {
    return this.http.json('DELETE', path`/v1/rebalances/${id}/managers/${managerId}`);
  }

  /** Admits a manager to the opening, brings back one that was left out, or says which of its lists stands. */
  admit(id: string, managerId: string, body: api.Admission = {}): Promise<api.ParticipantView> {
    return this.http.json('PUT', path`/v1/rebalances/${id}/managers/${managerId}`, { body });
  }

  /** Takes this manager's own list out, at any time before the release. */
  withdraw(id: string): Promise<api.ParticipantView> {
    return this.http.json('DELETE', path`/v1/rebalances/${id}/list`);
  }

  /** Takes back this manager's withdrawal, and says which of its lists stands. */
  decide(id: string, stands?: api.ListDecision['stands']): Promise<api.ParticipantView> {
    return this.http.json('PUT', path`/v1/rebalances/${id}/list`, { body: { stands } });
  }

  /** `query` goes with a file. */
  submit(
    id: string,
    round: number,
    body: api.Submission | FileBody,
    query?: api.TradeFileOptions,
  ): Promise<api.SubmissionView> {
    return this.http.json('PUT', path`/v1/rebalances/${id}/rounds/${round}/submission`, { body, query });
  }

  /** How a list would be read. Nothing is submitted. */
  preview(
    id: string,
    round: number,
    body: api.Submission | FileBody,
    query?: api.TradeFileOptions,
  ): Promise<api.SubmissionView> {
    return this.http.json('POST', path`/v1/rebalances/${id}/rounds/${round}/preview`, { body, query });
  }

  /** Nothing if the round has not opened within `wait` seconds. Fails with `no_such_round` if it never will. */
  signal(id: string, round: number, wait = 0): Promise<api.SignalView | undefined> {
    return this.http.json('GET', path`/v1/rebalances/${id}/rounds/${round}/signal`, { query: { wait } });
  }

  /** For a desk, admin or auditor. Nothing if the rebalance is still open after `wait` seconds. */
  result(id: string, wait = 0): Promise<api.FirmResult | undefined> {
    return this.http.json('GET', path`/v1/rebalances/${id}/result`, { query: { wait } });
  }

  /** The same for a manager. */
  ownResult(id: string, wait = 0): Promise<api.ManagerResult | undefined> {
    return this.http.json('GET', path`/v1/rebalances/${id}/result`, { query: { wait } });
  }

  /** The orders that a release would send, and its checks. Pass its `previewId` to `release`. */
  releasePreview(id: string, { halted = [] }: api.PreviewRequest = {}): Promise<api.ReleasePreview> {
    return this.http.json('GET', path`/v1/rebalances/${id}/release-preview`, {
      query: { halted: halted.join() || undefined },
    });
  }

  /** Makes the orders of a completed rebalance. A second call answers with the same orders. */
  release(id: string, body: api.ReleaseRequest = {}): Promise<api.ReleaseView> {
    return this.http.json('POST', path`/v1/rebalances/${id}/release`, { body });
  }

  orders(id: string): Promise<api.ReleaseView> {
    return this.http.json('GET', path`/v1/rebalances/${id}/orders`);
  }

  /** The orders as CSV, an Interactive Brokers basket or FIX. */
  ordersFile(id: string, query: Partial<api.OrdersQuery>): Promise<string> {
    return this.http.text(path`/v1/rebalances/${id}/orders`, { query });
  }

  /** The allocation statement as CSV. `orders` has it as JSON. */
  statementFile(id: string): Promise<string> {
    return this.http.text(path`/v1/rebalances/${id}/statement`, { query: { format: 'csv' } });
  }

  /** A file may be CSV, a workbook or FIX, and `query` goes with it. */
  reportFills(id: string, fills: api.FillReport[] | FileBody, query?: api.FillFileOptions): Promise<api.FillReceipt> {
    return this.http.json('POST', path`/v1/rebalances/${id}/fills`, fillsRequest(fills, query));
  }

  /** What `reportFills` would answer, with nothing booked. */
  previewFills(id: string, fills: api.FillReport[] | FileBody, query?: api.FillFileOptions): Promise<api.FillReceipt> {
    return this.http.json('POST', path`/v1/rebalances/${id}/fills/preview`, fillsRequest(fills, query));
  }

  fills(id: string, query?: Partial<api.ExecutionQuery>): Promise<api.Page<api.ExecutionView>> {
    return this.http.json('GET', path`/v1/rebalances/${id}/fills`, { query });
  }

  /** Every manager's for a desk or admin, and its own for a manager. */
  allocations(id: string, query?: api.VersionQuery): Promise<api.AllocationReport> {
    return this.http.json('GET', path`/v1/rebalances/${id}/allocations`, { query });
  }

  /** The same as CSV or FIX. */
  allocationsFile(id: string, query: Partial<api.AllocationsQuery>): Promise<string> {
    return this.http.text(path`/v1/rebalances/${id}/allocations`, { query });
  }

  realisedCost(id: string): Promise<api.RealisedCost> {
    return this.http.json('GET', path`/v1/rebalances/${id}/cost`);
  }

  /** The routes of a sealed rebalance. `joinRebalance` and `ownAllocations` call them by themselves. */
  sealedTerms(id: string): Promise<api.SealedTerms> {
    return this.http.json('GET', path`/v1/rebalances/${id}/sealed/terms`);
  }

  sealedTurn(id: string, from: number, wait = 0): Promise<api.SealedTurn | undefined> {
    return this.http.json('GET', path`/v1/rebalances/${id}/sealed/turn`, { query: { from, wait } });
  }

  sendSealed(id: string, round: number, body: api.SealedMessage, wait = 0): Promise<api.SealedRelay | undefined> {
    return this.http.json('PUT', path`/v1/rebalances/${id}/sealed/sums/${round}`, { body, query: { wait } });
  }

  sealedResult(id: string, wait = 0): Promise<api.SealedResult | undefined> {
    return this.http.json('GET', path`/v1/rebalances/${id}/sealed/result`, { query: { wait } });
  }

  sealedFills(id: string): Promise<api.SealedFills> {
    return this.http.json('GET', path`/v1/rebalances/${id}/sealed/fills`);
  }

  audit(query?: Partial<api.AuditQuery>): Promise<api.Page<api.AuditEntry>> {
    return this.http.json('GET', '/v1/audit', { query });
  }

  /** The service's own check of the log, and of the stored orders and fills against it. */
  auditVerification(): Promise<api.RecordVerification> {
    return this.http.json('GET', '/v1/audit/verification');
  }

  /** Every entry of the audit log, from the first. */
  auditLog(): AsyncGenerator<api.AuditEntry> {
    return everyItem((cursor) => this.audit({ cursor: Number(cursor ?? 0), limit: 50 }));
  }
}
