import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';

const SECONDS = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 60];

/** Every metric. A label's values come from a fixed list in the code: none is an id, a symbol or anything a caller wrote. */
export function createInstruments() {
  const registry = new Registry();
  collectDefaultMetrics({ register: registry });
  const named = <Label extends string = never>(name: string, help: string, ...labelNames: Label[]) => ({
    name: `netround_${name}`,
    help,
    labelNames,
    registers: [registry],
  });

  return {
    registry,
    build: new Gauge(named('build_info', 'Always 1.', 'version', 'role')),
    up: new Gauge(named('dependency_up', 'Whether the database and the queue answer.', 'dependency')),
    requests: new Histogram({
      ...named(
        'http_request_duration_seconds',
        "Time to answer, with a long poll's wait.",
        'method',
        'route',
        'status',
      ),
      buckets: SECONDS,
    }),
    problems: new Counter(named('problems_total', 'Requests that were refused or failed.', 'code')),
    waiters: new Gauge(named('waiters', 'Long polls and subscriptions that wait on this process.')),
    jobRuns: new Histogram({
      ...named('job_duration_seconds', 'Time that an attempt at a job took.', 'kind', 'outcome'),
      buckets: SECONDS,
    }),
    events: new Counter(named('events_total', 'Audit entries that this process committed.', 'action')),
    jobs: new Gauge(named('jobs', 'Jobs in the outbox, over all replicas.', 'state')),
    lateness: new Gauge(named('job_lateness_seconds', 'How long the oldest due job has been due.')),
    rebalances: new Gauge(named('rebalances', 'Rebalances that have not ended, over all firms.', 'status')),
  };
}
