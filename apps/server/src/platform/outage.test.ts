import { expect, it, onTestFinished } from 'vitest';
import { eventually } from '../testing/clock';
import { list, newFirm } from '../testing/firm';
import { relayTo } from '../testing/relay';
import { call, newDatabase, startService } from '../testing/service';

it('answers 503 while the database is away, carries on when it is back, and can stop without it', async () => {
  const relay = await relayTo(await newDatabase());
  const service = await startService({ databaseUrl: relay.url });
  onTestFinished(service.stop);
  const { desk, managers, open } = await newFirm(service, { navs: [1e6] });
  const id = await open({ rounds: 0 });
  const get = (path: string) => call(service.operator, 'GET', path);

  relay.cut();
  const answers = [
    await call(managers[0], 'PUT', `/v1/rebalances/${id}/rounds/0/submission`, list({ AAA: 0.01 })),
    await call(service.operator, 'POST', '/v1/firms', { name: 'A transaction' }),
    await get('/v1/firms'),
    await get('/health/ready'),
  ];
  for (const { status, body, headers } of answers) {
    expect([status, body.code, headers.get('retry-after')]).toEqual([503, 'unavailable', '1']);
  }
  expect((await get('/health/live')).status).toBe(200);
  expect((await get('/metrics')).text).toContain('netround_dependency_up{dependency="database"} 0');

  await relay.mend();
  await eventually(async () => expect((await get('/health/ready')).status).toBe(200));
  await managers[0].submit(id, 0, list({ AAA: 0.01 }));
  expect(await desk.result(id, 30)).toMatchObject({ status: 'completed' });

  relay.cut();
  await expect(service.stop()).resolves.toBeUndefined();
});
