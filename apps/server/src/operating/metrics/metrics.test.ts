import { expect, it, onTestFinished } from 'vitest';
import { eventually } from '../../testing/clock';
import { list, newFirm } from '../../testing/firm';
import { call, type Service, startService, useService } from '../../testing/service';

const api = useService({ role: 'api' });

async function scrape({ operator }: Service): Promise<Record<string, number>> {
  const { text, headers } = await call(operator, 'GET', '/metrics');
  expect(headers.get('content-type')).toContain('text/plain; version=0.0.4');
  const samples = [...text.matchAll(/^netround_(.+) (\S+)$/gm)];
  return Object.fromEntries(samples.map(([, name, value]) => [name, Number(value)]));
}

it('shows work that waits for a worker, and then the worker doing it, with no id or symbol in a label', async () => {
  const firm = await newFirm(api, { navs: [1e6] });
  const id = await firm.open({ rounds: 0 });
  const path = `/v1/rebalances/${id}/rounds/0/submission`;
  await call(firm.managers[0], 'PUT', path, list({ ZZZ: 0.01 }));
  await call(firm.managers[0], 'PUT', path, list({ AAA: 0.01 }));
  await call(firm.desk, 'GET', '/v1/AAA');
  const result = firm.desk.result(id, 30);
  await eventually(async () => expect(await scrape(api)).toMatchObject({ waiters: 1 }));

  const before = await scrape(api);
  expect(before).toMatchObject({
    'http_request_duration_seconds_count{method="PUT",route="/v1/rebalances/:id/rounds/:round/submission",status="200"}': 1,
    'problems_total{code="unknown_symbol"}': 1,
    'events_total{action="submission.accepted"}': 1,
    'rebalances{status="open"}': 1,
    'jobs{state="due"}': 1,
    'jobs{state="scheduled"}': 1,
    'dependency_up{dependency="queue"}': 1,
  });
  expect(before.job_lateness_seconds).toBeGreaterThan(0);
  expect(Object.keys(before).join()).not.toMatch(/AAA|ZZZ|[0-9a-f]{8}-|pm-1|Test fund/);

  const worker = await startService({ databaseUrl: api.databaseUrl, role: 'worker' });
  onTestFinished(worker.stop);
  await result;
  await eventually(async () =>
    expect(await scrape(worker)).toMatchObject({
      'job_duration_seconds_count{kind="close-round",outcome="done"}': 1,
      'events_total{action="rebalance.completed"}': 1,
      'jobs{state="due"}': 0,
      job_lateness_seconds: 0,
    }),
  );
  expect(await scrape(api)).toMatchObject({ waiters: 0 });
  expect((await call(worker.operator, 'GET', '/v1/firms')).status).toBe(404);
});

it("carries a caller's request id to the answer and the log, and replaces one that is not sane", async () => {
  const ask = (id: string) => call(api.operator, 'GET', '/v1/rebalances', undefined, { 'x-request-id': id });
  const { headers, body } = await ask('oms-7:42');
  expect([headers.get('x-request-id'), body.requestId]).toEqual(['oms-7:42', 'oms-7:42']);
  await eventually(() =>
    expect(api.logLines.map((line) => JSON.parse(line))).toContainEqual(
      expect.objectContaining({ reqId: 'oms-7:42', route: '/v1/rebalances', status: 403, problem: 'forbidden' }),
    ),
  );
  for (const odd of ['two words', '"quoted"', 'x'.repeat(129)]) {
    expect((await ask(odd)).body.requestId).toMatch(/^[0-9a-f-]{36}$/);
  }
});
