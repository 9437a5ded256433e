import { print, table } from '../../apps/cli/src/output';
import { elapsedMilliseconds, median } from '../measure';
import { consoleQueries } from './console-queries';
import { type Firm, newFirm, PAPER, submit, takeTurn } from './firm';
import { send } from './http';
import type { Rig } from './rig';

const YEAR = 252;
const FIRST_DAY = '2025-01-06';
const ROUNDS = 2;
const SAMPLES = 51;
const WARM_UP = 20;

/** Verifying reads the whole log by design. Some need a schedule, a webhook or the operator. The rest have parts of their own. */
const NOT_TIMED =
  /\b(auditVerification|scheduleRuns|deliveries|firms)\b|\b(positions|managerStatement|blotter|crosses|bookingPreview|costModel)\(/;

/** A firm after some days. `id` and `tradeDate` are those of its last. */
interface Past {
  readonly url: string;
  readonly firm: Firm;
  readonly id: string;
  readonly tradeDate: string;
}

type Read = (past: Past) => Promise<Buffer>;

/** The same requests to a firm with one day behind it and to a firm with a year, each in a database of its own. */
export async function history(rig: Rig): Promise<void> {
  const pasts = [await live(rig, 1), await live(rig, YEAR)];
  const reads = new Map([...restReads(), ...(await consoleReads())]);

  const rows: string[][] = [];
  for (const [name, read] of reads) {
    const times: number[][] = [[], []];
    for (let sample = 0; sample < WARM_UP + SAMPLES; sample++) {
      for (const [i, past] of pasts.entries()) times[i].push(await elapsedMilliseconds(() => read(past)));
    }
    const [day, year] = times.map((all) => median(all.slice(WARM_UP)));
    const [little, much] = await Promise.all(pasts.map(read));
    const growth = (much.length / little.length).toFixed(1);
    rows.push([name, `${day.toFixed(1)} ms`, `${year.toFixed(1)} ms`, `${(year / day).toFixed(2)}×`, `${growth}×`]);
  }
  print(`${PAPER.managers} managers, ${PAPER.assets} assets, ${YEAR} days. Medians of ${SAMPLES}. The target is 2×.`);
  print(table(['Request', 'After a day', 'After a year', 'Ratio', 'Size of the answer'], rows));
}

/** One day goes through the API, from its market data to its fills. The days after it are copies of its rows. */
async function live(rig: Rig, days: number): Promise<Past> {
  const database = await rig.newDatabase();
  const service = await rig.service(database);
  const firm = await newFirm(service, PAPER);
  const { admin, managers, assets } = firm;
  await admin.uploadMarketData(FIRST_DAY, { assets });
  const id = await firm.open(ROUNDS, FIRST_DAY);
  for (let round = 0; round <= ROUNDS; round++) {
    await Promise.all(managers.map((manager) => (round < ROUNDS ? takeTurn : submit)(manager, id, round)));
  }
  await admin.result(id, 60);
  const { orders } = await admin.release(id);
  await admin.reportFills(
    id,
    orders.map(({ id, quantity, referencePrice: price }) => ({ executionId: id, orderId: id, quantity, price })),
  );

  await rig.sql(copiesOfTheDay(days - 1), database);
  // Over a real year autovacuum would have done this.
  await rig.sql('VACUUM ANALYZE', database);
  const latest = 'SELECT id, "tradeDate" FROM "Rebalance" ORDER BY id DESC LIMIT 1';
  const [last] = await rig.sql<Pick<Past, 'id' | 'tradeDate'>>(latest, database);
  return { url: service.url, firm, ...last };
}

/** SQL that repeats a Monday on the weekdays after it. The copies' hashes are wrong, which no list looks at. */
function copiesOfTheDay(count: number): string {
  const copy = (table: string, changes: string, where = 'true'): string => `
    INSERT INTO "${table}" SELECT copied.* FROM days, "${table}" t,
      jsonb_populate_record(t, jsonb_build_object(${changes})) AS copied WHERE ${where} ORDER BY n;`;
  const parts = ['RebalanceInputs', 'Participant', 'Round', 'Submission', 'Release', 'Order', 'Statement', 'Execution'];
  const entriesADay = '(SELECT count(*) FROM "AuditEntry" WHERE "rebalanceId" IS NOT NULL)';
  return [
    `CREATE TEMP TABLE days AS SELECT n, uuidv7(n * interval '1 day') AS id, date '${FIRST_DAY}' + n + 2 * (n / 5) AS date
     FROM generate_series(1, ${count}) AS n;`,
    copy('MarketData', `'tradeDate', days.date`),
    copy('Rebalance', `'id', days.id, 'tradeDate', days.date`),
    ...parts.map((table) => copy(table, `'rebalanceId', days.id`)),
    copy(
      'AuditEntry',
      `'rebalanceId', days.id, 'sequence', t.sequence + n * ${entriesADay}`,
      't."rebalanceId" IS NOT NULL',
    ),
  ].join('');
}

function restReads(): [string, Read][] {
  const paths = [
    '/v1/rebalances',
    '/v1/rebalances?status=open',
    '/v1/rebalances?tradeDate={tradeDate}',
    '/v1/rebalances/{id}/rounds',
    '/v1/rebalances/{id}/fills',
    '/v1/market-data',
    '/v1/audit',
    '/v1/audit?order=desc&limit=20',
    '/v1/audit?rebalanceId={id}',
    '/v1/audit?actor=pm-1&order=desc&limit=3',
  ];
  return paths.map((path) => [
    path,
    ({ url, firm, id, tradeDate }) =>
      send({ ...firm.admin.options, url }, 'GET', path.replace('{id}', id).replace('{tradeDate}', tradeDate)),
  ]);
}

async function consoleReads(): Promise<[string, Read][]> {
  const read =
    (name: string, query: string): Read =>
    async ({ url, firm, id, tradeDate }) => {
      const { options } = /^(Own|Premiums)/.test(name) ? firm.managers[0].client : firm.admin;
      const values = { id, tradeDate, round: 1, days: 60, year: 2025, before: '2', withCosts: true };
      // Only those that it requires: the others are filters, which a screen opens without.
      const isRequired = (key: string): boolean => new RegExp(`\\$${key}: \\w+!`).test(query);
      const variables = Object.fromEntries(Object.entries(values).filter(([key]) => isRequired(key)));
      const body = Buffer.from(JSON.stringify({ query, variables }));
      const answer = await send({ ...options, url }, 'POST', '/graphql', body);
      if (answer.includes('"errors":')) throw new Error(`The console's ${name} failed: ${answer.toString()}`);
      return answer;
    };
  return [...(await consoleQueries())]
    .filter(([, query]) => !NOT_TIMED.test(query))
    .map(([name, query]) => [`Console: ${name}`, read(name, query)]);
}
