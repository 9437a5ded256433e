import { parentPort } from 'node:worker_threads';
import { perform, type Task } from './tasks';

const REPORT_EVERY_MS = 100;

/** The entry point of a worker thread. It posts its progress in batches. */
export default async function run(task: Task): Promise<unknown> {
  let [unreported, reportedAt] = [0, performance.now()];
  const report = (): void => {
    parentPort?.postMessage({ work: unreported });
    [unreported, reportedAt] = [0, performance.now()];
  };
  const output = await perform(task, (work) => {
    unreported += work;
    if (performance.now() - reportedAt > REPORT_EVERY_MS) report();
  });
  report();
  return output;
}
