import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { list, newFirm, type TestFirm, TRADE_DATE } from './testing/firm';
import { call, callRoute, routesOf, useService } from './testing/service';

const service = useService();

/** The first manager's amounts all carry these digits, and nothing else does. */
const MARK = '7319462';
let firm: TestFirm, id: string;

const everyJob = async () =>
  JSON.stringify([await service.sql('SELECT * FROM "Job"'), await service.sql('SELECT * FROM jobs_seen')]);

beforeAll(async () => {
  // BullMQ drops a job once it has run, so keep a copy of each.
  await service.sql(`
    CREATE TABLE public.jobs_seen (job text);
    CREATE FUNCTION public.see_job() RETURNS trigger LANGUAGE plpgsql AS
      $$ BEGIN INSERT INTO public.jobs_seen VALUES (NEW::text); RETURN NEW; END $$;
    CREATE TRIGGER see_job AFTER INSERT OR UPDATE ON bullmq.job FOR EACH ROW EXECUTE FUNCTION public.see_job()`);

  firm = await newFirm(service);
  await firm.managers[0].lists.lodge(TRADE_DATE, list({ AAA: Number(`0.0${MARK}0`), BBB: Number(`-0.00${MARK}`) }));
  id = await firm.open({ settle: 'last' });
  for (const round of [0, 1, 2]) {
    await firm.managers[0].signal(id, round, 30);
    await call(
      firm.managers[0],
      'PUT',
      `/v1/rebalances/${id}/rounds/${round}/submission`,
      list({ ZZZ: Number(`0.0${MARK}`) }),
    );
    await firm.submitAll(id, round, [
      list({ AAA: Number(`0.0${MARK}${round}`), BBB: Number(`-0.00${MARK}`) }),
      list({ AAA: 0.011 }),
      list({ AAA: -0.013, BBB: 0.017 }),
    ]);
  }
  await firm.desk.result(id, 30);
});

async function everythingReadBy(client, except?: string) {
  const answers: string[] = [];
  for (const route of (await routesOf(service)).filter((route) => route.startsWith('GET') && route !== except)) {
    for (const someId of [id, firm.id, firm.managers[0].id, firm.managers[0].keyId]) {
      for (const round of route.includes('{round}') ? [0, 1, 2] : [0]) {
        answers.push((await callRoute(client, route, { id: someId, round, tradeDate: TRADE_DATE })).text);
      }
      if (!route.includes('{id}')) break;
    }
  }
  return answers.join('\n');
}

it('shows a marked amount to its own manager', async () => {
  expect(await everythingReadBy(firm.managers[0])).toContain(MARK);
});

it('shows it to no one else, on any route', async () => {
  for (const client of [service.operator, firm.admin, firm.desk, firm.auditor, firm.managers[1], firm.managers[2]]) {
    expect(await everythingReadBy(client)).not.toContain(MARK);
  }
});

it('puts it in no log line, job or audit entry', async () => {
  const places = {
    request: service.logLines.join(''),
    'close-round': await everyJob(),
    'round.closed': JSON.stringify(await service.sql('SELECT * FROM "AuditEntry"')),
  };
  for (const [expected, text] of Object.entries(places)) {
    expect(text).toContain(expected);
    expect(text).not.toContain(MARK);
  }
});

it('keeps it out of the log and the answer when the database refuses the row', async () => {
  await service.sql('ALTER TABLE "Submission" ADD CONSTRAINT refuse CHECK (false) NOT VALID');
  onTestFinished(async () => void (await service.sql('ALTER TABLE "Submission" DROP CONSTRAINT refuse')));
  const amount = Number(`0.0${MARK}`);
  const path = `/v1/rebalances/${await firm.open()}/rounds/0/submission`;
  const { status, text } = await call(firm.managers[0], 'PUT', path, list({ AAA: amount }));

  expect(status).toBe(500);
  const logged = service.logLines.join('');
  expect(logged).toContain('request failed');
  for (const form of [MARK, Buffer.from(Float64Array.of(amount).buffer).toString('hex')])
    expect(logged + text).not.toContain(form);
});

it('tells a manager nothing of the net, of other managers, or of assets outside its opening list', async () => {
  // The terms are the day's market data, which is the same whoever trades what.
  const told = await everythingReadBy(firm.managers[1], 'GET /v1/rebalances/{id}/terms');
  for (const secret of ['"net"', 'BBB', 'pm-1', firm.managers[0].id + '"']) {
    expect(told.replaceAll(/"detail":"[^"]*"/g, '')).not.toContain(secret);
  }
});
