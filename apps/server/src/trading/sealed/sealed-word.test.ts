import { expect, it } from 'vitest';
import { list } from '../../testing/firm';
import { checksIn, ordersIn } from '../../testing/orders';
import { sealedFirm } from '../../testing/sealed';
import { useService } from '../../testing/service';

const service = useService();

/** The first manager opens with 16,000 shares of AAA, and sends 160 in round 1. The others keep 10 BRK.B between them. */
async function corrected(flags: object, request = {}) {
  const firm = await sealedFirm(service);
  const id = await firm.open({ settle: 'best', ...request });
  const results = await Promise.all([
    firm.run(id, 0, undefined, ({ round }) => (round === 0 ? list({ AAA: 0.2 }) : list({ AAA: 0.002 }, flags))),
    ...[1, 2, 3].map((seat) => firm.run(id, seat, undefined, () => list({ 'BRK.B': seat === 3 ? 0.004 : 0 }))),
  ]);
  return { ...firm, id, own: results[0] };
}

it.each([{ amend: true }, { final: true }])('trades a list that is %o, and no earlier one', async (flags) => {
  const { id, own, desk, auditor } = await corrected(flags);
  expect(own).toMatchObject({ tradedRound: 1, trades: [{ weight: 0.002 }] });
  expect(ordersIn(await desk.release(id))).toEqual(['buy 160 AAA', 'buy 10 BRK.B']);
  expect(await auditor.auditVerification()).toMatchObject({ ok: true, releases: 1 });
});

it('blocks an earlier list after a change that the signal does not explain', async () => {
  const { id, own, desk, managers } = await corrected({});
  expect(own).toMatchObject({ undecided: true, tradedRound: 0, warnings: [expect.any(String)] });
  expect(checksIn(await desk.releasePreview(id))).toContain('block unexplained_list');
  await expect(managers[0].decide(id, 'latest')).rejects.toMatchObject({ code: 'rebalance_is_sealed' });
  await managers[0].decide(id, 'settled');
  expect(ordersIn(await desk.release(id))).toContain('buy 16000 AAA');
});

it('blocks a sum that holds a list which must not trade, since none can be taken out', async () => {
  const { id, desk, admin, managers } = await corrected({ amend: true }, { settle: 'opening' });
  await expect(managers[1].withdraw(id)).rejects.toMatchObject({ code: 'rebalance_is_sealed' });
  await expect(desk.leaveOut(id, managers[1].id)).rejects.toMatchObject({ code: 'rebalance_is_sealed' });
  await admin.updateManager(managers[3].id, { active: false });
  expect((await desk.releasePreview(id)).checks.filter(({ level }) => level === 'block')).toMatchObject([
    { code: 'superseded_list', message: expect.stringMatching(/pm-1.*replaced/) },
    { code: 'superseded_list', message: expect.stringMatching(/pm-4.*deactivated/) },
  ]);
});
