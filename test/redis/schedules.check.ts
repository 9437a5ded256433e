import { QueueEvents } from 'bullmq';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { Queues } from '../../apps/server/src/platform/jobs/queues';
import { eventually, useClock } from '../../apps/server/src/testing/clock';
import { list } from '../../apps/server/src/testing/firm';
import { ALLOW_LOOPBACK, startReceiver } from '../../apps/server/src/testing/receiver';
import { scheduledFirm } from '../../apps/server/src/testing/schedule';
import { type Service, startService } from '../../apps/server/src/testing/service';
import { startRedis } from './redis';

const clock = useClock('2026-03-06 09:00');
let redis: Awaited<ReturnType<typeof startRedis>>;
const replicas: Service[] = [];

beforeAll(async () => {
  redis = await startRedis();
  const env = { ...ALLOW_LOOPBACK, REDIS_URL: redis.url };
  replicas.push(await startService({ env }));
  replicas.push(await startService({ env, databaseUrl: replicas[0].databaseUrl }));
});

afterAll(async () => {
  await Promise.all(replicas.map((replica) => replica.stop()));
  await redis?.stop();
});

const armedFor = (id: string, instant: string) =>
  eventually(async () => {
    const scheduler = await replicas[0].app.get(Queues).get('rounds').getJobScheduler(id);
    expect(scheduler?.next).toBe(Date.parse(instant));
  });

it('fires once on two replicas from a job scheduler on Redis, which then moves into summer time', async () => {
  const events = new QueueEvents('rounds', { connection: { url: redis.url }, lastEventId: '0' });
  onTestFinished(() => events.close());
  const completed: string[] = [];
  events.on('completed', ({ jobId }) => completed.push(jobId));

  const { id, schedules, runOn, opened } = await scheduledFirm(replicas[0], ['2026-03-06']);
  await armedFor(id, '2026-03-06T20:40Z');
  // A worker on Redis looks at the clock at least every ten seconds.
  clock.set('2026-03-06 15:39:48');
  await runOn('2026-03-06', { rebalanceStatus: 'open' });
  await eventually(() => expect(completed).toContain(`repeat:${id}:${Date.parse('2026-03-06T20:40Z')}`));
  await armedFor(id, '2026-03-09T19:40Z');
  expect(await opened()).toEqual(['2026-03-06']);
  await schedules.delete(id);
});

it('opens while Redis is down, and releases and tells of it once an empty one is back', async () => {
  clock.set('2026-03-10 09:00');
  const request = { rounds: 0, maxRounds: 0, autoRelease: true };
  const { firm, id, runOn, opened } = await scheduledFirm(replicas[0], ['2026-03-10'], request);
  const receiver = await startReceiver();
  await firm.admin.webhooks.create({ url: receiver.url, events: ['rebalance.opened', 'orders.released'] });
  await armedFor(id, '2026-03-10T19:40Z');

  await redis.stop();
  clock.set('2026-03-10 15:40');
  const { rebalanceId } = await runOn('2026-03-10', { rebalanceStatus: 'open' });
  await firm.submitAll(rebalanceId!, 0, [list({ AAA: 0.01 })]);
  redis = await startRedis(redis.port);

  await runOn('2026-03-10', { releasedAt: expect.any(String), alert: null });
  const types = () => receiver.payloads().map(({ type }) => type);
  await eventually(() => expect(types().sort()).toEqual(['orders.released', 'rebalance.opened']));
  await armedFor(id, '2026-03-11T19:40Z');
  expect(await opened()).toEqual(['2026-03-10']);
});
