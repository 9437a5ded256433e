import { loadavg } from 'node:os';
import { print } from '../../apps/cli/src/output';
import { booking, books } from './books';
import { costModel } from './cost-model';
import { crowd } from './crowd';
import { history } from './history';
import { latency } from './latency';
import { Rig } from './rig';
import { scale } from './scale';

const PARTS: Record<string, (rig: Rig) => Promise<void>> = {
  latency,
  scale,
  crowd,
  history,
  booking,
  books,
  costModel,
};

/** The built service under load, over HTTP on loopback. `BENCH_PARTS=latency,scale` runs only those. */
export async function run(): Promise<void> {
  for (const name of process.env.BENCH_PARTS?.split(',') ?? Object.keys(PARTS)) {
    if (!Object.hasOwn(PARTS, name)) {
      throw new Error(`BENCH_PARTS has ${name}, which is none of ${Object.keys(PARTS).join(', ')}.`);
    }
    print(`\n-- ${name}, from a load average of ${loadavg()[0].toFixed(1)} --`);
    await Rig.use(PARTS[name]);
  }
}
