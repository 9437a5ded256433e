import { newFirm } from './firm';
import { ordersIn, shares } from './orders';

/** A manager has opened with 300,000 shares where it meant 3,000, and round 1 is open. Another buys 100 BBB. */
export async function slipped(service: Parameters<typeof newFirm>[0], request = {}) {
  const firm = await newFirm(service, { navs: [1e8, 1e8] });
  const id = await firm.open({ rounds: 1, ...request });
  const [manager, other] = firm.managers;
  await firm.submitAll(id, 0, [shares({ AAA: 300_000 }), shares({ BBB: 100 })]);
  await manager.signal(id, 1, 30);
  const finish = async (round = 1) => {
    await other.submit(id, round, shares({ BBB: 100 }));
    return (await firm.desk.result(id, 30))!;
  };
  return { ...firm, id, manager, other, finish, released: async () => ordersIn(await firm.desk.release(id)) };
}
