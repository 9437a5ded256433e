import { FLOW, usualRho } from '@netround/protocol';
import type { Protocol } from '../config/protocols';
import type { Config } from '../config/schema';

/** Settings to try. `rho` plays no part for managers alone, `stiffness` only for `smooth`, and the cost weight not for it. */
export type Candidate = Pick<Protocol, 'method' | 'costWeight' | 'rho' | 'rounds' | 'stiffness'>;

export interface Trial extends Candidate {
  /** Higher is better. */
  readonly score: number;
}

export interface Search {
  /** The best of each method. */
  readonly best: Record<'independent' | 'smooth' | 'admm' | 'flow', Trial>;
  /** In the order tried. */
  readonly trials: readonly Trial[];
  /** The settings whose best value was still the furthest one that the grid could widen to. */
  readonly atEdge: readonly string[];
}

type Setting = Exclude<keyof Candidate, 'method'>;
type Grid = Pick<Config['tune'], 'costWeights' | 'rhos' | 'rounds' | 'stiffnesses' | 'widen'>;

/** What a protocol's name or the service allows. */
const RANGES: Record<Setting, readonly [number, number]> = {
  costWeight: [0.001, 1000],
  rho: [0.001, 1e6],
  rounds: [1, 20],
  stiffness: [0.001, 9999],
};

/** About how many solves a day by each manager a search makes. */
export const searchEffort = ({ costWeights, stiffnesses, rounds }: Grid): number =>
  costWeights.length + stiffnesses.length + 2 + 12 * (1 + rounds[0]);

/**
 * Independent managers try every cost weight. Then each method climbs: its settings in turn move to a neighbour in the
 * grid for as long as that scores better, and past the grid's edge. The whole grid would cost several times as much,
 * and the score is smooth in each setting. `lists` is how many the planner nets, which `rho` must grow with.
 */
export async function search(
  grid: Grid,
  lists: number,
  score: (candidate: Candidate) => Promise<number>,
): Promise<Search> {
  const rhos = grid.rhos ?? [0.5, 1, 2].map((multiple) => multiple * usualRho(lists));
  const given = { costWeight: grid.costWeights, rho: rhos, rounds: grid.rounds, stiffness: grid.stiffnesses };
  const trials: Trial[] = [];
  const atEdge: string[] = [];

  const attempt = async (candidates: Candidate[]): Promise<Trial[]> => {
    const fresh = candidates.filter((each) => !trials.some((trial) => isSame(trial, each)));
    const scored = await Promise.all(fresh.map(async (each) => ({ ...each, score: await score(each) })));
    trials.push(...scored);
    return scored;
  };

  const climb = async (starts: Candidate[], settings: Setting[]): Promise<Trial> => {
    let best = bestOf(await attempt(starts));
    const axes = settings.map((setting) => ({ setting, values: widened(setting, given[setting], grid.widen) }));
    for (let start: Trial | undefined; start !== best;) {
      start = best;
      for (const { setting, values } of axes) {
        for (let from: Trial | undefined; from !== best;) {
          from = best;
          const at = values.indexOf(best[setting]);
          const neighbours = values.filter((_, i) => Math.abs(i - at) === 1);
          best = bestOf([best, ...(await attempt(neighbours.map((value) => ({ ...best, [setting]: value }))))]);
        }
      }
    }
    for (const { setting, values } of axes) {
      const isEnd = values.length > 1 && [values[0], values.at(-1)].includes(best[setting]);
      const isLeast = best[setting] <= RANGES[setting][0];
      if (isEnd && !isLeast) atEdge.push(`${setting} for ${best.method}, ${best[setting]},`);
    }
    return best;
  };

  const middle = (values: readonly number[]): number => values[values.length >> 1];
  const usual = { rho: middle(rhos), rounds: 0, stiffness: FLOW.stiffness };
  const independent = await climb(
    grid.costWeights.map((costWeight) => ({ ...usual, method: 'independent', costWeight })),
    ['costWeight'],
  );
  const base = { ...usual, costWeight: independent.costWeight };
  const smooth = await climb([{ ...base, method: 'smooth', stiffness: middle(grid.stiffnesses) }], ['stiffness']);
  const admm = await climb([{ ...base, method: 'admm', rounds: grid.rounds[0] }], ['costWeight', 'rho', 'rounds']);
  const flow = await climb([{ ...usual, method: 'flow', costWeight: admm.costWeight, rho: admm.rho, rounds: 1 }], []);
  return { best: { independent, smooth, admm, flow }, trials, atEdge };
}

/** The values with up to `steps` more on each side, spaced as the outermost two are. One value is a choice, and stays. */
function widened(setting: Setting, values: readonly number[], steps: number): number[] {
  const [least, most] = RANGES[setting];
  const beyond = (outer: number, inner: number): number[] =>
    Array.from({ length: values.length > 1 ? steps : 0 }, (_, i) =>
      setting === 'rounds'
        ? outer + (i + 1) * (outer - inner)
        : Number((outer * (outer / inner) ** (i + 1)).toPrecision(2)),
    ).filter((value) => value >= least && value <= most);
  const all = [...values, ...beyond(values[0], values[1]), ...beyond(values.at(-1)!, values.at(-2)!)];
  return [...new Set(all)].sort((a, b) => a - b);
}

export const isSame = (a: Candidate, b: Candidate): boolean =>
  (['method', 'costWeight', 'rho', 'rounds', 'stiffness'] as const).every((key) => a[key] === b[key]);

/** The first wins a tie. */
export const bestOf = (trials: readonly Trial[]): Trial =>
  trials.reduce((best, trial) => (trial.score > best.score ? trial : best));
