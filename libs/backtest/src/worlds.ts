import { drawManagers } from './managers';
import type { Period } from './market/period';
import { range } from './numbers';
import { emptyRiskHistory } from './risk';
import type { World } from './run/day';
import type { Setup } from './setup';
import type { Pool } from './threads/pool';
import { RISK_EFFORT } from './threads/tasks';

/** The risk model is a twentieth of the work and each thread costs 35 MB, so it is cut into few tasks. */
const RISK_TASKS = { atMost: 8, minDays: 250 };

export const preparationWork = ({ market }: Setup): number => RISK_EFFORT * market.days;

/** Makes one seed's managers, and their alphas over `period`. `variant` is a setup with the same market and risk model. */
export type WorldMaker = (seed: number, period?: Period, variant?: Setup) => Promise<World>;

/** Estimates what all seeds share. */
export async function prepareWorlds(setup: Setup, pool: Pool): Promise<WorldMaker> {
  const { config, market, ownAlphas } = setup;
  const risk = emptyRiskHistory(market, config);
  const length = Math.max(RISK_TASKS.minDays, Math.ceil(market.days / RISK_TASKS.atMost));
  const [source] = await Promise.all([
    ownAlphas ?? pool.run('basis', { market, config }),
    ...range(Math.ceil(market.days / length)).map((part) => {
      const first = part * length;
      const period = { first, days: Math.min(length, market.days - first) };
      return pool.run('risk', { market, config, risk, period });
    }),
  ]);

  return async (seed, period, { config, specs, flow } = setup) => {
    const managers = drawManagers(specs, market.symbols, config, seed);
    const skills = managers.map(({ skill }) => skill);
    const alphas = Array.isArray(source)
      ? source
      : await pool.run('alphas', { market, config, basis: source, skills, seed, period });
    return { config, market, risk, seed, managers, alphas, flow };
  };
}
