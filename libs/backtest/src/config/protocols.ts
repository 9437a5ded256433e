import type { SettleRule } from '@netround/protocol';
import type { Config } from './schema';

/** One way for the firm to trade, with every setting that a backtest compares. */
export interface Protocol {
  readonly name: string;
  readonly method: 'independent' | 'joint' | 'admm';
  /** Rounds after the opening; 0 unless the method is `admm`. */
  readonly rounds: number;
  readonly costWeight: number;
  readonly rho: number;
  readonly settle: SettleRule;
}

/** `independent`, `joint` or `admm:K`, and after it `@X` for a cost weight of its own. */
export const PROTOCOL_NAME = /^(?:independent|joint|admm:(\d{1,3}))(?:@(\d{1,3}(?:\.\d+)?|\.\d+))?$/;

export function protocolNamed(name: string, { costWeight, rho, settle }: Config): Protocol {
  const [, rounds = 0, ownWeight = costWeight] = PROTOCOL_NAME.exec(name) ?? [];
  const method = name.split(/[:@]/)[0] as Protocol['method'];
  return { name, method, rounds: Number(rounds), costWeight: Number(ownWeight), rho, settle };
}

/** The joint problem takes about as long as this many solves by each manager. */
const JOINT_EFFORT = 6;

/** The work of one day, in solves by each manager. It orders the runs and drives the progress bar. */
export const effortOf = ({ method, rounds }: Protocol): number => (method === 'joint' ? JOINT_EFFORT : 1 + rounds);
