import { expect, it, onTestFinished } from 'vitest';
import { serve } from '../../apps/cli/src/testing/cli';
import { eventually } from '../../apps/server/src/testing/clock';
import { list, newFirm } from '../../apps/server/src/testing/firm';
import { newDatabase, OPERATOR_KEY, type Service } from '../../apps/server/src/testing/service';
import { NetroundClient } from '../../libs/client/src';
import { startRedis } from './redis';

it('takes lists without Redis, stops cleanly without it, and does the work once it is back', async () => {
  const redis = await startRedis();
  onTestFinished(redis.stop);
  const env = { DATABASE_URL: await newDatabase(), REDIS_URL: redis.url, NETROUND_OPERATOR_KEY: OPERATOR_KEY };
  const [api, worker] = await Promise.all(['api', 'worker'].map((role) => serve(['--role', role], env)));
  const readiness = async ({ url }) => (await fetch(`${url}/health/ready`)).status;
  const operator = new NetroundClient({ url: api.url, apiKey: OPERATOR_KEY, retries: 0 });
  const firm = await newFirm({ operator } as Service, { navs: [1e6] });
  const id = await firm.open({ rounds: 0 });
  expect(await readiness(worker)).toBe(200);

  await redis.stop();
  await firm.submitAll(id, 0, [list({ AAA: 0.01 })]);
  await eventually(async () => expect([await readiness(api), await readiness(worker)]).toEqual([200, 503]));
  for (const { child } of [api, worker]) child.kill('SIGTERM');
  expect(await Promise.all([api.ended, worker.ended])).toMatchObject([{ code: 0 }, { code: 0 }]);

  onTestFinished((await startRedis(redis.port)).stop);
  const { url } = await serve([], env);
  expect(await new NetroundClient({ ...firm.desk.options, url }).result(id, 30)).toMatchObject({ status: 'completed' });
}, 180_000);
