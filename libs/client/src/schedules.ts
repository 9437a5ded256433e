import type * as api from '@netround/contract';
import { path } from './path';
import type { Transport } from './transport';

/** The routes of `client.schedules`, the trading calendar's among them. */
export class SchedulesClient {
  constructor(private readonly http: Transport) {}

  create(body: api.NewSchedule): Promise<api.ScheduleView> {
    return this.http.json('POST', '/v1/schedules', { body });
  }

  list(query?: Partial<api.PageQuery>): Promise<api.Page<api.ScheduleView>> {
    return this.http.json('GET', '/v1/schedules', { query });
  }

  get(id: string): Promise<api.ScheduleView> {
    return this.http.json('GET', path`/v1/schedules/${id}`);
  }

  update(id: string, body: api.ScheduleChange): Promise<api.ScheduleView> {
    return this.http.json('PATCH', path`/v1/schedules/${id}`, { body });
  }

  delete(id: string): Promise<api.ScheduleView> {
    return this.http.json('DELETE', path`/v1/schedules/${id}`);
  }

  pause(id: string): Promise<api.ScheduleView> {
    return this.http.json('POST', path`/v1/schedules/${id}/pause`);
  }

  resume(id: string): Promise<api.ScheduleView> {
    return this.http.json('POST', path`/v1/schedules/${id}/resume`);
  }

  runs(id: string, query?: Partial<api.RunQuery>): Promise<api.Page<api.ScheduleRunView>> {
    return this.http.json('GET', path`/v1/schedules/${id}/runs`, { query });
  }

  calendar(year?: number): Promise<api.CalendarView> {
    return this.http.json('GET', '/v1/calendar', { query: { year } });
  }

  putClosure(date: string, body: api.NewClosure): Promise<api.ClosureView> {
    return this.http.json('PUT', path`/v1/calendar/closures/${date}`, { body });
  }

  deleteClosure(date: string): Promise<api.ClosureView> {
    return this.http.json('DELETE', path`/v1/calendar/closures/${date}`);
  }
}
