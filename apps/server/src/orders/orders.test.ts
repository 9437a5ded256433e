import { expect, it } from 'vitest';
import { list, newFirm } from '../testing/firm';
import { useService } from '../testing/service';

const service = useService();
const shares = (amounts) => list(amounts, { unit: 'shares' });

it('takes a rebalance from its lists to allocations', async () => {
  const firm = await newFirm(service);
  const { id } = await firm.net([shares({ AAA: 600 }), shares({ AAA: 300 }), shares({ AAA: -300 })]);
  const { orders } = await firm.desk.release(id);
  expect(orders).toMatchObject([{ symbol: 'AAA', side: 'buy', quantity: 600 }]);
  await firm.desk.reportFills(id, [{ executionId: 'a', orderId: orders[0].id, quantity: 100, price: 50.1 }]);
  await firm.desk.reportFills(id, [{ executionId: 'b', corrects: 'a', quantity: 300, price: 50.1 }]);
  const { allocations, cost } = await firm.desk.allocations(id);
  expect(allocations.map(({ quantity, amount }) => [quantity, amount])).toEqual([
    [400, 20040],
    [200, 10020],
    [-300, -15030],
  ]);
  expect(cost).toMatchObject({ realisedDollars: 30, filled: 0.5 });
});
