import { afterEach, beforeEach, expect, it } from 'vitest';
import { useClock } from '../../testing/clock';
import { list } from '../../testing/firm';
import { scheduledFirm } from '../../testing/schedule';
import { useService } from '../../testing/service';

const DAY = '2026-12-14';
const clock = useClock(`${DAY} 09:00`);
const service = useService();
beforeEach(() => clock.set(`${DAY} 09:00`));
afterEach(() => service.sql('DELETE FROM "Schedule"'));

/** Its manager sells with no positions uploaded, and the restricted list has an entry that matches nothing. */
async function run(acceptedChecks: string[] | null) {
  const { firm, id, runOn } = await scheduledFirm(service, [DAY], {
    rounds: 0,
    maxRounds: 0,
    autoRelease: true,
    acceptedChecks: acceptedChecks ?? undefined,
  });
  if (!acceptedChecks) await service.sql('UPDATE "Schedule" SET "acceptedChecks" = NULL WHERE id = $1', [id]);
  await firm.admin.updateFirm({ restricted: ['XYZ'] });
  clock.set(`${DAY} 15:40:03`);
  const opened = await runOn(DAY, { rebalanceStatus: 'open', warnings: [expect.stringContaining('XYZ')] });
  await firm.submitAll(opened.rebalanceId!, 0, [list({ AAA: -0.01 })]);
  return { opened, ends: (expected: object) => runOn(DAY, expected) };
}

it("alerts to the opening's warnings, and holds the orders at one that it does not accept", async () => {
  const { opened, ends } = await run([]);
  expect(opened.alert).toMatchObject({ code: 'check_inputs' });
  await ends({
    releasedAt: null,
    alert: { code: 'no_positions', message: expect.stringContaining('add no_positions and unmatched_restricted') },
  });
});

it('releases past the warnings that it names, with no alert', async () => {
  const { ends } = await run(['no_positions', 'unmatched_restricted']);
  expect(await ends({ releasedAt: expect.any(String) })).toMatchObject({ alert: null });
});

it('releases as it did if it is older than the checks, and alerts', async () => {
  const { ends } = await run(null);
  expect(await ends({ releasedAt: expect.any(String) })).toMatchObject({ alert: { code: 'check_orders' } });
});
