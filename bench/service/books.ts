import { print, table } from '../../apps/cli/src/output';
import { TradingCalendar } from '@netround/execution';
import { elapsedMilliseconds, median } from '../measure';
import { type Firm, newFirm, PAPER, submit } from './firm';
import { send } from './http';
import type { Rig } from './rig';

const ASSETS = 5000;
const [MONTH, YEAR] = [21, 252];
const SAMPLES = 31;
const WARM_UP = 10;

const days = new TradingCalendar().daysFrom('2025-01-02');
const DATES = Array.from({ length: YEAR + 1 }, () => days.next().value.tradeDate);

/** A day through the API, from its opening to its booking. Nine tenths of each order fill, with a commission. */
async function trade(firm: Firm, tradeDate: string) {
  const { admin, managers } = firm;
  const id = await firm.open(0, tradeDate);
  await Promise.all(managers.map((manager) => submit(manager, id, 0)));
  await admin.result(id, 600);
  const { orders, statement } = await admin.release(id);
  const fills = orders.map(({ id, quantity, referencePrice }) => ({
    executionId: id,
    orderId: id,
    quantity: Math.ceil(0.9 * quantity),
    price: 1.001 * referencePrice,
    commission: 0.002 * quantity,
  }));
  const filling = await elapsedMilliseconds(() => admin.reportFills(id, fills));
  const booking = await elapsedMilliseconds(() => admin.books.book(id));
  const correction = {
    ...fills[0],
    executionId: `${id}-c`,
    corrects: fills[0].executionId,
    price: 1.001 * fills[0].price,
  };
  return { lines: statement.length, filling, booking, correct: () => admin.reportFills(id, [correction]) };
}

/** Fills, booking and a correction, on a second day, so that there are books to carry. */
export async function booking(rig: Rig): Promise<void> {
  const rows: string[][] = [];
  let first: number | undefined;
  for (const managers of [10, 100]) {
    const service = await rig.service();
    const firm = await newFirm(service, { managers, assets: ASSETS });
    await trade(firm, DATES[0]);
    const { lines, filling, booking, correct } = await trade(firm, DATES[1]);
    const correcting = await elapsedMilliseconds(correct);
    const perLine = (1000 * (filling + booking)) / lines;
    first ??= perLine;
    rows.push([
      String(managers),
      String(lines),
      ...[filling, booking, correcting].map((time) => `${time.toFixed(0)} ms`),
      `${perLine.toFixed(1)} µs`,
      `${(perLine / first).toFixed(2)}×`,
      `${(await service.peakMegabytes()).toFixed(0)} MB`,
    ]);
  }
  print(`${ASSETS} assets. The peak is that of both days, with their releases. The targets are 1.5× and 1000 MB.`);
  print(
    table(
      ['Managers', 'Lines', 'Fills', 'Booking', 'A correction', 'Fills and booking, a line', 'Ratio', 'Peak memory'],
      rows,
    ),
  );
}

/** The same readings of a firm that has booked a month and of one that has booked a year, every day through the API. */
export async function books(rig: Rig): Promise<void> {
  const pasts = [];
  for (const count of [MONTH, YEAR]) {
    const database = await rig.newDatabase();
    const service = await rig.service(database);
    const firm = await newFirm(service, PAPER);
    for (const date of DATES.slice(0, count)) await trade(firm, date);
    await rig.sql('VACUUM ANALYZE', database);
    const month = `from=${DATES[count - MONTH]}&to=${DATES[count - 1]}`;
    pasts.push({ url: service.url, firm, month, date: DATES[count] });
  }

  const reads = [
    ["The firm's positions", false, '/v1/positions?date={date}'],
    ["A manager's positions", true, '/v1/positions?date={date}'],
    ["A manager's statement", true, '/v1/reports/statement?{month}'],
    ['The blotter', false, '/v1/reports/blotter?{month}'],
    ['The crosses', false, '/v1/reports/crosses?{month}'],
  ] as const;
  const rows: string[][] = [];
  for (const [name, isOwn, path] of reads) {
    const times: number[][] = [[], []];
    for (let sample = 0; sample < WARM_UP + SAMPLES; sample++) {
      for (const [i, { url, firm, month, date }] of pasts.entries()) {
        const { options } = isOwn ? firm.managers[0].client : firm.admin;
        const filled = path.replace('{date}', date).replace('{month}', month);
        times[i].push(await elapsedMilliseconds(() => send({ ...options, url }, 'GET', filled)));
      }
    }
    const [month, year] = times.map((all) => median(all.slice(WARM_UP)));
    rows.push([name, `${month.toFixed(1)} ms`, `${year.toFixed(1)} ms`, `${(year / month).toFixed(2)}×`]);
  }
  print(
    `${PAPER.managers} managers, ${PAPER.assets} assets. A report is of the last month. Medians of ${SAMPLES}. The target is 2×.`,
  );
  print(table(['Request', 'After a month', 'After a year', 'Ratio'], rows));
}
