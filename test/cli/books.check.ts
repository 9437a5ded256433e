import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { releasedDay } from '../../apps/server/src/testing/orders';
import { useService } from '../../apps/server/src/testing/service';
import { keyOf, launch, runAs, scratchFolder, TERMINAL } from '../../apps/cli/src/testing/cli';

const service = useService();
const PERIOD = ['--from', '2026-03-01', '--to', '2026-03-31'];

async function fileOf(text: string) {
  const path = join(await scratchFolder(), 'table.csv');
  await writeFile(path, text);
  return path;
}

/** Half of the purchase of AAA has filled, and all of the sale of BBB. BRK.B only crosses. */
async function filledDay() {
  const day = await releasedDay(service);
  await day.firm.desk.reportFills(day.id, [
    { executionId: 'a', orderId: day.buy, quantity: 300, price: 50.2, commission: 3 },
    { executionId: 'b', orderId: day.sell, quantity: 500, price: 19.9 },
    { executionId: 'c', orderId: day.short, quantity: 100, price: 19.8 },
  ]);
  return { ...day, ...day.firm, id: day.id };
}

it('shows a booking in a terminal, and books only on a yes', async () => {
  const { id, desk } = await filledDay();
  const answer = async (text: string, ...flags: string[]) => {
    const { child, output, ended } = launch(['book', ...flags], { ...keyOf(desk), ...TERMINAL });
    await vi.waitUntil(() => output.stderr.includes('[y/N]'), 60_000);
    child.stdin.end(text);
    return ended;
  };
  const [refused, dry, comma] = await Promise.all([
    answer('\n'),
    runAs(desk, 'book', '--dry-run'),
    runAs(desk, 'book', '--close', 'BRK.B=1,404.50'),
  ]);
  expect(refused.stderr).toMatch(/BRK\.B.*the reference price[^]*with --close[^]*Nothing was booked/);
  expect([dry.stdout, comma.stderr]).toEqual([
    expect.stringContaining('would be booked'),
    expect.stringContaining('no comma'),
  ]);
  expect((await desk.rebalance(id)).stage).toBe('released');

  expect((await answer('y\n', '--close', 'BRK.B=404')).stdout).toContain(
    'is booked as version 1, to settle on 2026-03-03',
  );
  const [status, again] = await Promise.all([runAs(desk, 'status'), runAs(desk, 'book')]);
  expect([status.stdout, again.stdout]).toEqual([
    expect.stringContaining('is booked'),
    expect.stringContaining('was already booked'),
  ]);
});

it('books with a file of closes, and makes versions of a restated fill and a trade error', async () => {
  const { buy, desk, admin } = await filledDay();
  const [stale, coded] = await Promise.all([
    runAs(desk, 'book', '--closes', await fileOf('Symbol,Close,Date\nBRK B,404,2026-02-27\n')),
    runAs(admin, 'managers', 'pm-1', '--account', 'U-100'),
  ]);
  expect([stale.code, coded.stdout]).toEqual([1, expect.stringMatching(/pm-1.*U-100/)]);
  const closes = await fileOf('Ticker,Close\nBRK B,404\n');
  expect((await runAs(desk, 'book', '--closes', closes)).stdout).toMatch(/BRK\.B.*404\.00.*the close/);

  const resent = await fileOf(`ExecID,OrderID,Quantity,Price,Commission\na,${buy},300,50.3,6\n`);
  expect((await runAs(desk, 'fills', resent)).stderr).toContain('or --restate');
  expect((await runAs(desk, 'fills', resent, '--restate')).stderr).toContain('new version');
  const excess = await fileOf(`ExecID,OrderID,Quantity,Price\nd,${buy},310,50.3\n`);
  expect((await runAs(admin, 'fills', excess)).stderr).toContain('with --trade-error');
  expect((await runAs(admin, 'fills', excess, '--trade-error', 'Keyed twice')).stderr).toContain('overfilled by 10');

  const [first, second, history] = await Promise.all([
    runAs(desk, 'allocations', '--version', '1'),
    runAs(desk, 'allocations', '--version', '2', '--format', 'fix'),
    runAs(desk, 'bookings', '--json'),
  ]);
  expect(first.stdout).toMatch(/pm-1.*U-100.*AAA.*400.*50\.20.*20,082\.00[^]*version 1/);
  expect(second.stdout).toMatch(/\cA70=\S+-V2-\w+\cA71=1\cA/);
  expect(JSON.parse(history.stdout).versions[2].tradeErrors).toMatchObject([{ symbol: 'AAA', quantity: 10 }]);
});

it('carries positions and a remainder through a split and a new symbol, and reports the period', async () => {
  const { id, desk, auditor, managers } = await filledDay();
  await desk.books.book(id, { closingPrices: [{ symbol: 'BRK.B', price: 404 }] });
  const [, , renamed, ratio] = await Promise.all([
    runAs(managers[0], 'starting-positions', await fileOf('Symbol,Shares\nAAA,50\n'), '--date', '2026-03-02'),
    runAs(desk, 'split', 'AAA', '2-for-1', '--date', '2026-03-03'),
    runAs(desk, 'rename', 'BBB', 'BBX', '--date', '2026-03-03', '--json'),
    runAs(desk, 'split', 'CCC', '1:10', '--date', '2026-03-03'),
  ]);
  expect(ratio.stderr).toContain('new shares for old');

  const [held, left, statement, blotter, crosses, nobody] = await Promise.all([
    runAs(desk, 'positions', '--date', '2026-03-03', '--manager', 'pm-1'),
    runAs(managers[0], 'remainder', '--format', 'csv'),
    runAs(managers[0], 'report', 'statement', ...PERIOD),
    runAs(auditor, 'report', 'blotter', ...PERIOD),
    runAs(auditor, 'report', 'crosses', ...PERIOD, '--format', 'csv'),
    runAs(auditor, 'report', 'statement', ...PERIOD),
  ]);
  expect(held.stdout).toMatch(/AAA +│ +900 [^]*from the upload for 2026-03-02/);
  expect(left.stdout).toMatch(/2026-03-03,AAA,buy,400\n/);
  expect(statement.stdout).toMatch(/AAA.*400.*200.*50\.20.*20,082\.00/);
  expect(blotter.stdout).toMatch(/Total.*3,130\.00.*3\.00.*3,133\.00/);
  expect(crosses.stdout).toMatch(/BRK\.B.*404.*close/);
  expect(nobody.stderr).toContain('--manager');

  await runAs(desk, 'corporate-actions', '--delete', JSON.parse(renamed.stdout).id);
  expect((await runAs(auditor, 'corporate-actions')).stdout).toMatch(
    /^From 2026-03-03, every 1 AAA held is 2 AAA\. Id: \S+\n$/,
  );
});
