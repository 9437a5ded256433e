import { setTimeout as sleep } from 'node:timers/promises';
import { print, table } from '../../apps/cli/src/output';
import { elapsedMilliseconds, median } from '../measure';
import { awaitSignal, type Firm, newFirm, PAPER, submit } from './firm';
import { send } from './http';
import type { Rig, Service } from './rig';

const FIRMS = 50;
const MANAGERS = 20;
const ROUNDS = 2;

interface Open {
  readonly firm: Firm;
  readonly id: string;
}

/** Every firm's last list arrives at once, while all managers wait. The peer is the same firms, one after another. */
export async function crowd(rig: Rig): Promise<void> {
  const database = await rig.newDatabase();
  const service = await rig.service(database);
  const opened = await Promise.all(
    Array.from({ length: FIRMS }, async (): Promise<Open> => {
      const firm = await newFirm(service, { managers: MANAGERS, assets: PAPER.assets });
      return { firm, id: await firm.open(2 * ROUNDS) };
    }),
  );

  const [together, inTurn, held]: number[][] = [[], [], []];
  for (let round = 0; round < 2 * ROUNDS; round++) {
    const closers = await Promise.all(opened.map((open) => readyToClose(open, round)));
    await untilWaiting(service, FIRMS * MANAGERS);
    held.push(await connectionsHeld(rig, database));
    const closeInTurn = async (): Promise<void> => {
      for (const close of closers) await close();
    };
    if (round % 2 === 0) inTurn.push(await elapsedMilliseconds(closeInTurn));
    else together.push(await elapsedMilliseconds(() => Promise.all(closers.map((close) => close()))));
  }

  const row = (name: string, times: number[]): string[] => [
    name,
    `${median(times).toFixed(0)} ms`,
    `${(median(times) / median(inTurn)).toFixed(2)}×`,
  ];
  print(`${FIRMS} firms of ${MANAGERS} managers, ${PAPER.assets} assets, ${ROUNDS} rounds each way.`);
  print(table(['Closing', 'Until all have their signal', 'Ratio'], [row('In turn', inTurn), row('At once', together)]));
  print(
    `No request failed. With ${FIRMS * MANAGERS} waiting, ${Math.max(...held)} database connections were held. ` +
      `Peak memory ${(await service.peakMegabytes()).toFixed(0)} MB.`,
  );
}

/** All but one have submitted, and all wait. The function returned sends the last list. */
async function readyToClose({ firm, id }: Open, round: number): Promise<() => Promise<unknown>> {
  const [last, ...others] = firm.managers;
  for (const manager of others) await submit(manager, id, round);
  const signals = Promise.all(firm.managers.map((manager) => awaitSignal(manager, id, round + 1)));
  // A failure is reported where it is awaited, which may be much later.
  signals.catch(() => undefined);
  return () => Promise.all([submit(last, id, round), signals]);
}

async function untilWaiting({ operator }: Service, count: number): Promise<void> {
  const waiting = async (): Promise<number> =>
    Number(/^netround_waiters\S* (\d+)/m.exec(String(await send(operator.options, 'GET', '/metrics')))![1]);
  while ((await waiting()) < count) await sleep(100);
  await sleep(1000);
}

/** Those in a query or a transaction at each of several looks. Housekeeping is gone by the next look. */
async function connectionsHeld(rig: Rig, database: string): Promise<number> {
  const busy = `SELECT pid FROM pg_stat_activity
    WHERE datname = current_database() AND backend_type = 'client backend' AND state <> 'idle' AND pid <> pg_backend_pid()`;
  let held = Infinity;
  for (let look = 0; look < 3; look++) held = Math.min(held, (await rig.sql(busy, database)).length);
  return held;
}
