import { setImmediate } from 'node:timers/promises';
import { solveJoint, syntheticScenario } from '@netround/portfolio';
import { limitUse } from '@netround/protocol';
import { note, print, table } from '../../apps/cli/src/output';
import { cpuMilliseconds, median } from '../measure';
import { benchmarkDays, type Day, dayOf } from './days';
import { Peer } from './peer';
import { type Task, TASKS, timeStructured } from './tasks';
import { withBindingLimits, withFullCovariance } from './variants';

/** The contenders take turns this many times, and each one's median counts. */
const PASSES = 3;
/** Answers further apart than this, in any weight, are not answers to the same problem. */
const AGREEMENT = 1e-3;

const mean = (values: number[]): number => values.reduce((a, b) => a + b) / values.length;
const ms = (value: number): string => `${Number(value.toPrecision(3))} ms`;
const times = (ratio: number): string => `${ratio.toFixed(ratio < 20 ? 1 : 0)}×`;

export async function run(): Promise<void> {
  const { source, scenarios, days } = await benchmarkDays();
  const { firm, problems } = days[0];
  print(`On ${source}: ${problems.length} managers with ${problems[0].assets.length} of ${firm.assets.length} assets.`);
  print('Processor time per solve, after compilation and warm-up.');
  const peer = new Peer();
  try {
    const rows: string[][] = [];
    const add = (name: string, figures: string[]): void => {
      rows.push([name, ...figures]);
      note(`${name}: ${figures[0]} against ${figures[1]}`);
    };
    for (const [name, taskOf] of Object.entries(TASKS)) add(name, await race(days.map(taskOf), peer));
    const joint = TASKS['Joint, cold'];
    const limited = await Promise.all(days.map(withBindingLimits));
    add('Joint, firm limits', await race(limited.map(joint), peer));
    // Clarabel takes seconds on each of these, and cvxjs far longer, so two days do.
    const ends = [scenarios[0], scenarios[scenarios.length - 1]];
    const dense = await Promise.all(ends.map((scenario) => dayOf(withFullCovariance(scenario))));
    add('Joint, full covariance', await race(dense.map(joint), peer, { passes: 1, hasWasm: false }));
    const head = ['Problem', 'netround', 'Clarabel alone', 'Speed-up', 'With CVXPY', 'Through cvxjs'];
    print(table([...head, 'Off CVXPY', 'Off cvxjs'], rows));
    print('"Off" is the largest difference in any weight.');
    const binding = await Promise.all(limited.map(bindingLimits));
    print(`Of each day's firm limits, ${binding.join(', ')} bind.`);
  } finally {
    peer.close();
  }
  await scaling();
}

async function bindingLimits({ firm, problems }: Day): Promise<string> {
  const uses = limitUse(firm, (await solveJoint(firm, problems)).net);
  return `${uses.filter(({ excess }) => excess > -1e-7).length} of ${uses.length}`;
}

async function race(tasks: Task[], peer: Peer, { passes: timed = PASSES, hasWasm = true } = {}): Promise<string[]> {
  const passes: Record<'own' | 'solver' | 'total', number>[] = [];
  const answers: Float64Array[][] = [];
  for (const task of tasks) answers.push(await (await task.prepare())());

  let offPeer = 0;
  // Pass 0 compiles the peer's problems and warms the JIT.
  for (let pass = 0; pass <= timed; pass++) {
    const spent = { own: 0, solver: 0, total: 0 };
    for (const [t, task] of tasks.entries()) {
      spent.own += (await timeStructured(task)) / tasks.length;
      const theirs = await task.peer(peer);
      spent.solver += mean(theirs.map(({ solver }) => solver)) / tasks.length;
      spent.total += mean(theirs.map(({ total }) => total)) / tasks.length;
      const trades = theirs.flatMap((answer) => answer.trades);
      offPeer = Math.max(offPeer, distance(answers[t], trades));
    }
    if (pass > 0) passes.push(spent);
  }

  // The slowest contender runs once, after a warm-up.
  let [wasm, offWasm] = [0, 0];
  if (hasWasm) await tasks[0].wasm();
  for (const [t, task] of hasWasm ? tasks.entries() : []) {
    const compare = async (): Promise<number> => (offWasm = Math.max(offWasm, distance(answers[t], await task.wasm())));
    wasm += (await cpuMilliseconds(compare)) / task.solves / tasks.length;
  }

  const off = [offPeer, offWasm];
  if (!off.every((each) => each <= AGREEMENT)) throw new Error(`The answers differ by ${Math.max(...off)}.`);
  const [own, solver, total] = (['own', 'solver', 'total'] as const).map((key) =>
    median(passes.map((pass) => pass[key])),
  );
  const [wasmTime, wasmOff] = hasWasm ? [ms(wasm), offWasm.toExponential(0)] : ['', ''];
  return [ms(own), ms(solver), times(solver / own), ms(total), wasmTime, offPeer.toExponential(0), wasmOff];
}

const distance = (ours: Float64Array[], theirs: ArrayLike<number>[]): number =>
  Math.max(...ours.map((trade, m) => trade.reduce((most, x, i) => Math.max(most, Math.abs(x - theirs[m][i])), 0)));

async function scaling(): Promise<void> {
  const daysOf = (assets: number): Promise<Day[]> =>
    Promise.all([1, 2, 3, 4].map(async (seed) => dayOf(await syntheticScenario({ seed, assets }))));
  const sizes = [await daysOf(434), await daysOf(4340)];
  const rows: string[][] = [];
  for (const [name, taskOf] of Object.entries(TASKS)) {
    const tasks = sizes.map((days) => days.map(taskOf));
    const spent: number[][] = [[], []];
    for (let pass = 0; pass < PASSES; pass++) {
      for (const size of tasks.keys()) {
        let total = 0;
        for (const task of tasks[size]) total += await timeStructured(task);
        spent[size].push(total / tasks[size].length);
      }
    }
    const [small, large] = spent.map(median);
    const memory = [await kilobytes(tasks[0][0]), await kilobytes(tasks[1][0])];
    const sized = memory.map((size) => `${size.toFixed(0)} kB`);
    rows.push([name, ms(small), ms(large), times(large / small), ...sized, times(memory[1] / memory[0])]);
  }
  print('\nTen times the assets, on four synthetic days. Memory is what one solve allocates in typed arrays.');
  print(table(['Problem', '434 assets', '4,340', 'Time', '434 assets', '4,340', 'Memory'], rows));
}

/** A collection during a solve hides some of its arrays, so the largest of a few readings counts. */
async function kilobytes(task: Task): Promise<number> {
  let most = 0;
  for (let reading = 0; reading < 5; reading++) {
    const work = await task.prepare();
    globalThis.gc?.();
    globalThis.gc?.();
    await setImmediate();
    const before = process.memoryUsage().arrayBuffers;
    await work();
    most = Math.max(most, process.memoryUsage().arrayBuffers - before);
  }
  return most / task.solves / 1000;
}
