import { drawManagers } from './managers';
import { range } from './numbers';
import { emptyRiskHistory } from './risk';
import type { World } from './run/day';
import type { Setup } from './setup';
import type { Pool } from './threads/pool';
import { RISK_EFFORT } from './threads/tasks';

const DAYS_PER_TASK = 250;

export const preparationWork = ({ market }: Setup): number => RISK_EFFORT * market.days;

/** Estimates what all seeds share, and gives the function that makes one seed's managers and alphas. */
export async function prepareWorlds(setup: Setup, pool: Pool): Promise<(seed: number) => Promise<World>> {
  const { config, market, specs, ownAlphas } = setup;
  const risk = emptyRiskHistory(market, config);
  const [source] = await Promise.all([
    ownAlphas ?? pool.run('basis', { market, config }),
    ...range(Math.ceil(market.days / DAYS_PER_TASK)).map((part) => {
      const first = part * DAYS_PER_TASK;
      const period = { first, days: Math.min(DAYS_PER_TASK, market.days - first) };
      return pool.run('risk', { market, config, risk, period });
    }),
  ]);

  return async (seed) => {
    const managers = drawManagers(specs, market.symbols, config, seed);
    const skills = managers.map(({ skill }) => skill);
    const alphas = Array.isArray(source)
      ? source
      : await pool.run('alphas', { market, config, basis: source, skills, seed });
    return { config, market, risk, managers, alphas };
  };
}
