import { ManagerSolver, solveJoint } from '@netround/portfolio';
import { openingCharges, roundCharges } from '../../libs/portfolio/src/charges';
import { solveJointConic } from '../../libs/portfolio/src/conic/firm';
import { solveManagerConic } from '../../libs/portfolio/src/conic/manager';
import { cpuMilliseconds } from '../measure';
import type { Day } from './days';
import type { Peer, PeerAnswer } from './peer';

/** One kind of solve on one day, as each contender does it. All return the day's trades in the same order. */
export interface Task {
  /** Does what is not timed, and returns what is. */
  prepare(): Promise<() => Promise<Float64Array[]>>;
  wasm(): Promise<Float64Array[]>;
  peer(peer: Peer): Promise<PeerAnswer[]>;
  readonly solves: number;
}

async function inTurn<Item, Result>(items: readonly Item[], work: (item: Item) => Promise<Result>): Promise<Result[]> {
  const results: Result[] = [];
  for (const item of items) results.push(await work(item));
  return results;
}

/** Each manager's opening by a new solver, whose set-up is timed too. */
const cold = ({ problems }: Day): Task => ({
  solves: problems.length,
  prepare: () => Promise.resolve(() => inTurn(problems, async (each) => (await new ManagerSolver(each).open()).trade)),
  wasm: () => inTurn(problems, async (each) => (await solveManagerConic(each, openingCharges(each))).trade),
  peer: (peer) => inTurn(problems, (each) => peer.manager('opening', each, openingCharges(each))),
});

/** Each manager's rounds in order, by a solver that has just solved the opening. */
function warm({ problems, signals }: Day): Task {
  const turns = problems.flatMap((problem, m) => signals[m].map((signal) => ({ m, problem, signal })));
  return {
    solves: turns.length,
    async prepare() {
      const solvers = problems.map((problem) => new ManagerSolver(problem));
      await inTurn(solvers, (solver) => solver.open());
      return () => inTurn(turns, async ({ m, signal }) => (await solvers[m].answer(signal)).trade);
    },
    wasm: () =>
      inTurn(
        turns,
        async ({ problem, signal }) => (await solveManagerConic(problem, roundCharges(problem, signal))).trade,
      ),
    peer: (peer) =>
      inTurn(turns, ({ problem, signal }) => peer.manager('round', problem, roundCharges(problem, signal))),
  };
}

const joint = ({ firm, problems }: Day): Task => ({
  solves: 1,
  prepare: () => Promise.resolve(async () => [...(await solveJoint(firm, problems)).trades]),
  wasm: async () => [...(await solveJointConic(firm, problems)).trades],
  peer: async (peer) => [await peer.joint(firm, problems)],
});

export const TASKS = { 'Manager, cold': cold, 'Manager, warm': warm, 'Joint, cold': joint };

/** A turn lasts about as long as one of the peer's, so that cold caches and V8's compiler weigh little in it. */
const TURN_MILLISECONDS = 300;

/** The structured solver's milliseconds per solve, over runs of the task that each start afresh. */
export async function timeStructured(task: Task): Promise<number> {
  let [total, runs] = [0, 0];
  for (; total < TURN_MILLISECONDS; runs++) total += await cpuMilliseconds(await task.prepare());
  return total / (runs * task.solves);
}
