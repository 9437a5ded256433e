import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { NetroundClient } from '@netround/client';
import { bySymbol, list, newFirm } from '../../testing/firm';
import { startService, useService } from '../../testing/service';
import { CloseRoundJob } from './close-round.job';

const service = useService();
const actionsOf = async ({ admin }, rebalanceId: string) =>
  (await admin.audit({ rebalanceId })).items
    .map(({ action }) => action)
    .filter((action) => action !== 'submission.accepted');

async function started(options: Parameters<typeof startService>[0]) {
  const replica = await startService(options);
  onTestFinished(replica.stop);
  return replica;
}

it('closes a round once when its last submissions race on two replicas', async () => {
  const other = await started({ databaseUrl: service.databaseUrl });
  const firm = await newFirm(service, { navs: Array(8).fill(1e6) });
  const managers = firm.managers.map((client, i) =>
    i % 2 ? new NetroundClient({ ...client.options, url: other.url }) : client,
  );
  const id = await firm.open({ rounds: 3, settle: 'last' });

  for (let round = 0; round <= 3; round++) {
    await Promise.all(managers.map((manager) => manager.signal(id, round, 30)));
    await Promise.all(managers.map((manager, i) => manager.submit(id, round, list({ AAA: (i + round) / 1000 }))));
  }
  expect(bySymbol((await firm.desk.result(id, 30))!.net).AAA).toBeCloseTo(0.0065, 14);
  const round = ['round.opened', 'round.closed'];
  expect(await actionsOf(firm, id)).toEqual([
    'rebalance.opened',
    'round.closed',
    ...round,
    ...round,
    ...round,
    'rebalance.completed',
  ]);
});

describe('with no worker running', () => {
  async function awaitingThePlanner(request = {}) {
    const api = await started({ role: 'api' });
    const firm = await newFirm(api, { navs: [1e6] });
    const id = await firm.open(request);
    await firm.submitAll(id, 0, [list({ AAA: 0.01 })]);
    return { api, firm, id, job: { firmId: firm.id, rebalanceId: id, round: 0 } };
  }

  it('changes nothing when a job runs twice at once, and again later', async () => {
    const { api, firm, id, job } = await awaitingThePlanner();
    const handler = api.app.get(CloseRoundJob);
    await Promise.all([handler.run(job), handler.run(job)]);
    const signal = await firm.managers[0].signal(id, 1);
    await handler.run(job);

    expect(await actionsOf(firm, id)).toEqual(['rebalance.opened', 'round.closed', 'round.opened']);
    expect(await firm.managers[0].signal(id, 1)).toEqual(signal);
    expect(signal!.round).toBe(1);
  });

  it('loses no work when the queue loses every job', async () => {
    const { api, firm, id } = await awaitingThePlanner({ rounds: 0 });
    await vi.waitFor(async () => expect(await api.sql('SELECT id FROM bullmq.job')).toHaveLength(2), 10_000);
    await api.sql('DELETE FROM bullmq.job');

    await started({ databaseUrl: api.databaseUrl, role: 'worker' });
    expect(await firm.desk.result(id, 30)).toMatchObject({ status: 'completed' });
  });

  it('refuses a list after the deadline, though the round has not been closed', async () => {
    const api = await started({ role: 'api' });
    const { open, managers } = await newFirm(api, { navs: [1e6, 1e6] });
    const id = await open({ roundTimeoutSeconds: 0.1 });
    const late = () =>
      expect(managers[0].submit(id, 0, list({ AAA: Math.random() }))).rejects.toMatchObject({ code: 'round_closed' });
    await vi.waitFor(late, 10_000);
  });

  it('fails the rebalance when the planner gives up', async () => {
    const { api, firm, id, job } = await awaitingThePlanner();
    await api.app.get(CloseRoundJob).giveUp(job);
    expect(await firm.desk.result(id)).toMatchObject({
      status: 'failed',
      net: [],
      note: expect.stringContaining('round 0'),
    });
    await expect(firm.desk.cancel(id)).rejects.toMatchObject({ code: 'wrong_status' });
  });

  it('answers those who wait when it stops', async () => {
    const { api, firm, id } = await awaitingThePlanner();
    const arrived = new Promise((resolve) => api.app.getHttpServer().once('request', resolve));
    const waiting = firm.desk.result(id, 600);
    await arrived;
    await api.stop();
    expect(await waiting).toBeUndefined();
  });
});

it('still wakes a waiter after its database connections were cut', async () => {
  const { open, managers, desk } = await newFirm(service, { navs: [1e6] });
  const patient = (client) => new NetroundClient({ ...client.options, retries: 8 });
  const id = await open({ rounds: 0 });
  const waiting = patient(desk).result(id, 40);
  await service.sql(
    'SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()',
  );
  await patient(managers[0]).submit(id, 0, list({ AAA: 0.01 }));
  expect(await waiting).toMatchObject({ status: 'completed' });
});
