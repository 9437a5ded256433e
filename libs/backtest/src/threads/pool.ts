import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { Piscina } from 'piscina';
import { type Advance, perform, type Task, type TaskInput, type TaskName, type TaskOutput } from './tasks';

export interface RunOptions {
  /** All cores by default. With 1 the work stays on the calling thread. */
  readonly threads?: number;
  /** Called with the share of the work that is done, from 0 to 1. */
  readonly onProgress?: (share: number) => void;
}

export interface Pool {
  /** Tasks start in the order given. */
  run<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskOutput<Name>>;
}

/** Runs `job` with a pool, and stops the threads however it ends. `work` is the most that the job will do. */
export async function withPool<Result>(
  { threads = availableParallelism(), onProgress }: RunOptions,
  work: number,
  job: (pool: Pool) => Promise<Result>,
): Promise<Result> {
  let done = 0;
  const advance: Advance = (amount) => onProgress?.(Math.min(1, (done += amount) / work));
  const runner = threads > 1 ? onThreads(threads, advance) : onThisThread(advance);
  try {
    const result = await job({ run: (name, input) => runner.run({ name, input }) as never });
    onProgress?.(1);
    return result;
  } finally {
    await runner.destroy();
  }
}

interface Runner {
  run(task: Task): Promise<unknown>;
  destroy(): Promise<void>;
}

function onThreads(threads: number, advance: Advance): Runner {
  const filename = createRequire(import.meta.url).resolve('#dist/backtest-worker.js');
  // A thread that is kept between tasks keeps its compiled code.
  const piscina = new Piscina({
    filename,
    minThreads: 1,
    maxThreads: threads,
    idleTimeout: Infinity,
    stricterFIFO: true,
  });
  return piscina.on('message', ({ work }: { work: number }) => advance(work));
}

/** One task after another. Once one fails, so do those behind it. */
function onThisThread(advance: Advance): Runner {
  let queue: Promise<unknown> = Promise.resolve();
  return { run: (task) => (queue = queue.then(() => perform(task, advance))), destroy: () => Promise.resolve() };
}
