import { print, table } from '../../apps/cli/src/output';
import { elapsedMilliseconds, median } from '../measure';
import { newFirm, submit, takeTurn } from './firm';
import type { Rig } from './rig';

const ASSETS = 5000;
const ROUNDS = 6;
const WARM_UP = 1;

/** A whole round with all managers at once: every list in, the planner's turn, and every signal out. */
export async function scale(rig: Rig): Promise<void> {
  const runs = await Promise.all(
    [10, 100].map(async (managers) => {
      const service = await rig.service();
      const firm = await newFirm(service, { managers, assets: ASSETS });
      return { managers, service, firm, id: await firm.open(ROUNDS), times: [] as number[] };
    }),
  );
  for (let round = 0; round < ROUNDS; round++) {
    for (const { firm, id, times } of runs) {
      times.push(await elapsedMilliseconds(() => Promise.all(firm.managers.map((one) => takeTurn(one, id, round)))));
    }
  }

  const peaks = (): Promise<number[]> => Promise.all(runs.map(({ service }) => service.peakMegabytes()));
  const inRounds = await peaks();
  for (const { firm, id } of runs) {
    await Promise.all(firm.managers.map((manager) => submit(manager, id, ROUNDS)));
    await firm.admin.result(id, 600);
    await firm.admin.release(id);
  }

  const withRelease = await peaks();

  const perNumber = ({ times, managers }: (typeof runs)[number]): number =>
    (1000 * median(times.slice(WARM_UP))) / (managers * ASSETS);
  const rows = runs.map((run, i) => [
    String(run.managers),
    `${median(run.times.slice(WARM_UP)).toFixed(0)} ms`,
    `${perNumber(run).toFixed(2)} µs`,
    `${(perNumber(run) / perNumber(runs[0])).toFixed(2)}×`,
    `${inRounds[i].toFixed(0)} MB`,
    `${withRelease[i].toFixed(0)} MB`,
  ]);
  print(`${ASSETS} assets, median of ${ROUNDS - WARM_UP} rounds. The targets are 1.5× and 1000 MB.`);
  print(table(['Managers', 'A round', 'Per number', 'Ratio', 'Peak memory', 'With the release'], rows));
}
