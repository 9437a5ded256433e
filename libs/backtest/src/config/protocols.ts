import { FLOW, type SettleRule } from '@netround/protocol';
import type { Config } from './schema';

export type Method = 'independent' | 'smooth' | 'deaf' | 'admm' | 'flow' | 'flexible' | 'joint';

/** One way for the firm to trade, with every setting that a backtest compares. */
export interface Protocol {
  readonly name: string;
  readonly method: Method;
  /** Planned rounds after the opening. */
  readonly rounds: number;
  readonly costWeight: number;
  readonly rho: number;
  readonly phi: number;
  readonly settle: SettleRule;
  /** For `smooth`, in multiples of λ D². */
  readonly stiffness: number;
  /** Whether a manager alone keeps to its share of the firm's limits. */
  readonly shareLimits: boolean;
}

const NUMBER = String.raw`(?:\d{1,4}(?:\.\d+)?|\.\d+)`;

/** A method, its rounds or stiffness after a colon, and after `@` a cost weight of its own. */
export const PROTOCOL_NAME = new RegExp(
  String.raw`^(?:independent|joint|flow|smooth(?::(${NUMBER}))?|(?:admm|deaf|flexible):(\d{1,3}))(?:@(${NUMBER}))?$`,
);

export function protocolNamed(name: string, { costWeight, rho, phi, settle, shareLimits }: Config): Protocol {
  const method = name.split(/[:@]/)[0] as Method;
  const [, stiffness = FLOW.stiffness, rounds = method === 'flow' ? 1 : 0, ownWeight = costWeight] =
    PROTOCOL_NAME.exec(name) ?? [];
  const numbers = { rounds: Number(rounds), costWeight: Number(ownWeight), stiffness: Number(stiffness) };
  return { name, method, ...numbers, rho, phi, settle, shareLimits };
}

/** Whether no manager hears anything of another, so that their lists are only netted. */
export const isAlone = ({ method }: Pick<Protocol, 'method'>): boolean =>
  method === 'independent' || method === 'smooth' || method === 'deaf';

/** The joint problem takes about as long as this many solves by each manager. */
const JOINT_EFFORT = 6;

/** The work of one day, in solves by each manager. It orders the runs and drives the progress bar. */
export const effortOf = ({ method, rounds }: Pick<Protocol, 'method' | 'rounds'>): number =>
  method === 'joint' ? JOINT_EFFORT : method === 'flexible' ? 1 : 1 + rounds;
