import { DateTime } from 'luxon';
import { print, table } from '../../apps/cli/src/output';
import { elapsedMilliseconds, median } from '../measure';
import { type Firm, newFirm, submit } from './firm';
import type { Rig } from './rig';

const ASSETS = 5000;
const [PERIOD, HISTORY] = [5, 20];

const dateOf = (day: number): string => DateTime.utc(2026, 1, 1).plus({ days: day }).toISODate()!;

/** The report on the cost model, as the period and the history outside it grow. The number of managers plays no part. */
export async function costModel(rig: Rig): Promise<void> {
  const databaseUrl = await rig.newDatabase();
  const service = await rig.service(databaseUrl);
  const firm = await newFirm(service, { managers: 1, assets: ASSETS });
  const rows: (string | number)[][] = [];

  /** In a new process, so that the peak of memory is the report's. */
  async function measure(days: number, history: number): Promise<void> {
    const fresh = await rig.service(databaseUrl);
    const read = () => fresh.operator.withKey(firm.admin.options.apiKey).costModel.report({ to: dateOf(days - 1) });
    const { total } = await read();
    const times: number[] = [];
    for (let i = 0; i < 3; i++) times.push(await elapsedMilliseconds(read));
    rows.push([days, history, total.orders, median(times).toFixed(0), (await fresh.peakMegabytes()).toFixed(0)]);
    await fresh.stop();
  }

  for (let day = 0; day < HISTORY; day++) {
    await trade(firm, dateOf(day));
    if (day === PERIOD - 1) await measure(PERIOD, PERIOD);
  }
  await measure(PERIOD, HISTORY);
  await measure(HISTORY, HISTORY);
  print(table(['Days in the period', 'Days of history', 'Orders', 'Report (ms)', 'Peak memory (MB)'], rows));
}

async function trade(firm: Firm, tradeDate: string): Promise<void> {
  const id = await firm.open(0, tradeDate);
  await submit(firm.managers[0], id, 0);
  await firm.admin.result(id, 60);
  const { orders } = await firm.admin.release(id);
  await firm.admin.reportFills(
    id,
    orders.map(({ id: orderId, quantity, referencePrice: price }) => ({
      executionId: orderId,
      orderId,
      quantity,
      price,
    })),
  );
}
