import type { Config } from '../config/schema';

/** Settings to try. With 0 rounds the managers trade alone, and `rho` plays no part. */
export interface Candidate {
  readonly costWeight: number;
  readonly rho: number;
  readonly rounds: number;
}

export interface Trial extends Candidate {
  /** Higher is better. */
  readonly score: number;
}

export interface Search {
  readonly alone: Trial;
  readonly together: Trial;
  /** In the order tried. */
  readonly trials: readonly Trial[];
}

type Grid = Pick<Config['tune'], 'costWeights' | 'rhos' | 'rounds'>;

/** The rounds may use this many solves a day by each manager for every value in the grid. */
const SOLVES_PER_VALUE = 2.5;

const solvesOf = ({ rounds }: Candidate): number => 1 + rounds;
const roundsBudget = ({ costWeights, rhos, rounds }: Grid): number =>
  Math.max(1 + rounds[rounds.length - 1], SOLVES_PER_VALUE * (costWeights.length + rhos.length + rounds.length));

/** The most solves a day by each manager that a search makes. */
export const searchBudget = (grid: Grid): number => grid.costWeights.length + roundsBudget(grid);

/**
 * Managers alone try every cost weight. The rounds start from the best of those, at the middle `rho` and the fewest
 * rounds, and climb: each setting in turn moves to a neighbour in the grid for as long as that scores better. The whole
 * grid would cost several times as much, and the score is smooth in all three.
 */
export async function search(grid: Grid, score: (candidate: Candidate) => Promise<number>): Promise<Search> {
  const trials: Trial[] = [];
  const attempt = async (candidates: Candidate[]): Promise<Trial[]> => {
    const scored = await Promise.all(candidates.map(async (each) => ({ ...each, score: await score(each) })));
    trials.push(...scored);
    return scored;
  };
  const rho = grid.rhos[grid.rhos.length >> 1];
  const alone = bestOf(await attempt(grid.costWeights.map((costWeight) => ({ costWeight, rho, rounds: 0 }))));

  let [together] = await attempt([{ costWeight: alone.costWeight, rho, rounds: grid.rounds[0] }]);
  let left = roundsBudget(grid) - solvesOf(together);
  const axes = { costWeight: grid.costWeights, rho: grid.rhos, rounds: grid.rounds };

  /** Tries the best one's new neighbours in one setting, and says whether one of them is better. */
  const step = async (setting: keyof Candidate): Promise<boolean> => {
    const { score: _, ...best } = together;
    const at = axes[setting].indexOf(best[setting]);
    const neighbours: Candidate[] = [];
    for (const value of axes[setting].filter((_, i) => Math.abs(i - at) === 1)) {
      const candidate = { ...best, [setting]: value };
      if (solvesOf(candidate) > left || trials.some((trial) => isSame(trial, candidate))) continue;
      neighbours.push(candidate);
      left -= solvesOf(candidate);
    }
    together = bestOf([together, ...(await attempt(neighbours))]);
    return !isSame(together, best);
  };

  for (let start: Trial | undefined; start !== together;) {
    start = together;
    for (const setting of ['costWeight', 'rho', 'rounds'] as const) while (await step(setting));
  }
  return { alone, together, trials };
}

export const isSame = (a: Candidate, b: Candidate): boolean =>
  a.costWeight === b.costWeight && a.rho === b.rho && a.rounds === b.rounds;

const bestOf = (trials: Trial[]): Trial => trials.reduce((best, trial) => (trial.score > best.score ? trial : best));
