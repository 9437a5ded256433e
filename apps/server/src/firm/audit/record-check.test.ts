import { expect, it } from 'vitest';
import { releasedDay } from '../../testing/orders';
import { useService } from '../../testing/service';

const service = useService();

async function filledDay() {
  const day = await releasedDay(service);
  await day.firm.desk.reportFills(day.id, [{ executionId: 'a', orderId: day.buy, quantity: 400, price: 50.25 }]);
  await day.firm.desk.reportFills(day.id, [{ executionId: 'b', corrects: 'a', quantity: 300, price: 50.5 }]);
  return day;
}

const EDITS = [
  [`UPDATE "Order" SET quantity = 6000 WHERE side = 'buy' AND`, 'orders'],
  [`UPDATE "Order" SET side = 'sell' WHERE side = 'sell_short' AND`, 'orders'],
  [`DELETE FROM "Order" WHERE side = 'sell' AND`, 'orders'],
  ['DELETE FROM "Release" WHERE', 'orders'],
  ['UPDATE "Statement" SET "managerId" = gen_random_uuid() WHERE', 'statement lines'],
  [`UPDATE "Execution" SET price = 49 WHERE "executionId" = 'a' AND`, 'fills'],
  [`DELETE FROM "Execution" WHERE "executionId" = 'b' AND`, 'fills'],
];

it.each(EDITS)('refuses %s, and finds it when the triggers were off', async (edit, what) => {
  const { firm, id } = await filledDay();
  const statement = `${edit} "rebalanceId" = '${id}'`;
  await expect(service.sql(statement)).rejects.toThrow('on the record');
  expect(await firm.auditor.auditVerification()).toMatchObject({ ok: true, releases: 1, uncommitted: 0 });

  await service.sql(`SET session_replication_role = replica; ${statement}`);
  expect(await firm.auditor.auditVerification()).toMatchObject({
    ok: false,
    fault: { message: expect.stringContaining(`The ${what} of rebalance ${id}`) },
  });
});

it.each([
  `UPDATE "Order" SET filled = 600 WHERE side = 'buy' AND`,
  `INSERT INTO "Execution" SELECT "rebalanceId", 'c', 3, 'fill', NULL, "orderId", 1, 1, now() FROM "Execution" WHERE number = 1 AND`,
  `UPDATE "RebalanceInputs" SET json = replace(json, '"price":50,', '"price":40,') WHERE`,
])('finds %s', async (edit) => {
  const { firm, id } = await filledDay();
  await service.sql(`${edit} "rebalanceId" = '${id}'`);
  expect(await firm.auditor.auditVerification()).toMatchObject({ ok: false });
});

it('gives out no orders or allocations that do not tie out', async () => {
  const { firm, id } = await filledDay();
  await service.sql(
    `SET session_replication_role = replica; UPDATE "Order" SET quantity = 6000 WHERE side = 'buy' AND "rebalanceId" = '${id}'`,
  );
  for (const read of [
    () => firm.desk.orders(id),
    () => firm.desk.ordersFile(id, { format: 'fix' }),
    () => firm.desk.allocations(id),
  ]) {
    await expect(read()).rejects.toMatchObject({ code: 'does_not_tie_out', message: expect.stringContaining('AAA') });
  }
});
