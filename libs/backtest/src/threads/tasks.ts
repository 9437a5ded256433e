import { type AlphaBasis, alphaBasis, type Skill, syntheticAlphas } from '../alphas/synthetic';
import type { Config } from '../config/schema';
import type { Market } from '../market/market';
import type { Period } from '../market/period';
import { estimateRisk, type RiskHistory } from '../risk';
import { type RunSpec, simulate } from '../run/simulate';

/** Reports work done, in units of one solve by one manager. */
export type Advance = (work: number) => void;

/** A day's risk model takes about as long as this many solves. */
export const RISK_EFFORT = 3;

interface Inputs {
  readonly market: Market;
  readonly config: Config;
}

interface AlphaInputs {
  readonly basis: AlphaBasis;
  readonly skills: Skill[];
  readonly seed: number;
  readonly period?: Period;
}

/** The work that threads share. No task depends on which thread runs it, or on what that thread ran before. */
export const tasks = {
  risk({ market, config, risk, period }: Inputs & { risk: RiskHistory; period: Period }, advance: Advance): void {
    for (let t = period.first; t < period.first + period.days; t++) {
      estimateRisk(market, config, risk, t);
      advance(RISK_EFFORT);
    }
  },
  basis: ({ market, config }: Inputs): AlphaBasis => alphaBasis(market, config),
  alphas: ({ market, config, basis, skills, seed, period }: Inputs & AlphaInputs) =>
    syntheticAlphas(basis, market.symbols.length, skills, config.syntheticAlphas, seed, period),
  simulate: (spec: RunSpec, advance: Advance) => simulate(spec, advance),
};

export type TaskName = keyof typeof tasks;
export type TaskInput<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>;

export interface Task {
  readonly name: TaskName;
  readonly input: unknown;
}

export const perform = ({ name, input }: Task, advance: Advance): unknown =>
  (tasks[name] as (input: unknown, advance: Advance) => unknown)(input, advance);
