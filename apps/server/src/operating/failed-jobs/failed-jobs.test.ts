import { expect, it, onTestFinished } from 'vitest';
import { JOB_KINDS, type JobName } from '../../platform/jobs/job-kinds';
import { eventually } from '../../testing/clock';
import { list, newFirm } from '../../testing/firm';
import { ALLOW_LOOPBACK, startReceiver } from '../../testing/receiver';
import { useService } from '../../testing/service';

const service = useService({ env: ALLOW_LOOPBACK });

/** Has the database refuse what a job writes, and gives the job two quick attempts. Returns the cure. */
async function sabotage(name: JobName, table: string, rule: string) {
  const kind = JOB_KINDS[name];
  JOB_KINDS[name] = { ...kind, attempts: 2, backoffMs: 1 };
  onTestFinished(() => void (JOB_KINDS[name] = kind));
  await service.sql(`ALTER TABLE "${table}" ADD CONSTRAINT sabotage CHECK (${rule}) NOT VALID`);
  return () => service.sql(`ALTER TABLE "${table}" DROP CONSTRAINT sabotage`);
}

const theFailedJob = () =>
  eventually(async () => {
    const { items } = await service.operator.failedJobs.list();
    expect(items).toHaveLength(1);
    return items[0];
  });

it('lists a job that gave up, and a retry after the cure finishes its work', async () => {
  const [{ admin }, receiver] = [await newFirm(service, { navs: [] }), await startReceiver()];
  const webhook = await admin.webhooks.create({ url: receiver.url });
  const status = async () => (await admin.webhooks.deliveries(webhook.id)).items[0].status;
  const cure = await sabotage('deliver-webhook', 'Delivery', `status <> 'delivered'`);
  const delivery = await admin.webhooks.ping(webhook.id);

  const job = await theFailedJob();
  expect(job).toMatchObject({ name: 'deliver-webhook', data: { deliveryId: delivery.id }, retryable: true });
  expect([job.error, await status()]).toEqual([expect.stringContaining('sabotage'), 'failed']);

  await cure();
  await service.operator.failedJobs.retry(job.id);
  await eventually(async () => expect(await status()).toBe('delivered'));
  expect((await service.operator.failedJobs.list()).items).toEqual([]);
  await expect(service.operator.failedJobs.retry(job.id)).rejects.toMatchObject({ status: 404 });
});

it('never revives a rebalance that the firm was told had failed, and says what to do', async () => {
  const { failedJobs } = service.operator;
  const firm = await newFirm(service, { navs: [1e6] });
  const cure = await sabotage('close-round', 'Round', 'net IS NULL');
  const { id, status } = await firm.net([list({ AAA: 0.0173 })]);
  const job = await theFailedJob();
  await cure();
  expect([status, job.data.rebalanceId, job.retryable]).toEqual(['failed', id, false]);
  expect(JSON.stringify(job)).not.toMatch(/AAA|0\.0173|Failing row/);

  await expect(failedJobs.retry(job.id)).rejects.toThrow('open a new one');
  await failedJobs.dismiss(job.id);
  expect((await failedJobs.list()).items).toEqual([]);

  const [deadline] = await service.sql('SELECT id FROM "Job"');
  await expect(failedJobs.dismiss(deadline.id)).rejects.toMatchObject({ status: 404 });
});
