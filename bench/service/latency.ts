import { setTimeout as sleep } from 'node:timers/promises';
import { print, table } from '../../apps/cli/src/output';
import { elapsedMilliseconds, median, quantile } from '../measure';
import { awaitSignal, type Firm, newFirm, PAPER, submit, takeTurn } from './firm';
import { send } from './http';
import type { Rig } from './rig';

const REBALANCES = 60;
const WARM_UP = 10;
const ROUNDS = 10;
/** Each timing starts from rest: the waiters are parked, and what the last one left to do is done. */
const REST_MS = 20;

/** From the first byte of a round's last submission until every manager has the last byte of its next signal. */
async function lastToSignal({ managers: [last, ...others] }: Firm, id: string, round: number): Promise<number> {
  await Promise.all(others.map((manager) => submit(manager, id, round)));
  const waiting = Promise.all(others.map((manager) => awaitSignal(manager, id, round + 1)));
  await Promise.race([waiting, sleep(REST_MS)]);
  return elapsedMilliseconds(() => Promise.all([takeTurn(last, id, round), waiting]));
}

export async function latency(rig: Rig): Promise<void> {
  const [service, bare] = await Promise.all([rig.service(), rig.bare()]);
  const firm = await newFirm(service, PAPER);
  const [{ list }] = firm.managers;
  const times = { service: [] as number[], bare: [] as number[], hot: [] as number[] };

  for (let n = 0; n < REBALANCES; n++) {
    const id = await firm.open(ROUNDS);
    for (let round = 0; round < ROUNDS; round++) {
      times.service.push(await lastToSignal(firm, id, round));
      await sleep(REST_MS);
      // The service has just taken three lists, so the peer is not timed cold either.
      for (let i = 1; i < PAPER.managers; i++) await send(bare, 'PUT', '/', list);
      await sleep(REST_MS);
      times.bare.push(await elapsedMilliseconds(() => send(bare, 'PUT', '/', list)));
      times.hot.push(await elapsedMilliseconds(() => send(bare, 'PUT', '/', list)));
    }
    await firm.admin.cancel(id);
  }

  const [ours, rested, hot] = [times.service, times.bare, times.hot].map((all) => all.slice(WARM_UP * ROUNDS));
  const row = (name: string, of: (values: number[]) => number, peer = rested): string[] => [
    name,
    `${of(ours).toFixed(1)} ms`,
    `${of(peer).toFixed(2)} ms`,
    `${(of(ours) / of(peer)).toFixed(1)}×`,
  ];
  print(`${PAPER.managers} managers, ${PAPER.assets} assets, ${ours.length} rounds. The median's target is 15×.`);
  print(
    table(
      ['', 'Last submission to all signals', `Bare commit of its ${list.length} bytes`, 'Ratio'],
      [
        row('Median', median),
        row('99th percentile', (values) => quantile(values, 0.99)),
        row('Median, the peer not resting', median, hot),
      ],
    ),
  );
}
