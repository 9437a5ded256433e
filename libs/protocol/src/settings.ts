import { ProtocolError } from './errors';

export const SETTLE_RULES = ['best', 'last', 'opening'] as const;
export type SettleRule = (typeof SETTLE_RULES)[number];

export const SIGNALS = ['admm', 'flow'] as const;
export type SignalKind = (typeof SIGNALS)[number];

export const LIMIT_RULES = ['pressing', 'doubling'] as const;
export type LimitRule = (typeof LIMIT_RULES)[number];

export interface Settings {
  /** Rounds after the opening, the paper's K. Zero is plain netting. */
  readonly rounds: number;
  /** Further rounds run, up to this many in all, to bring the net inside the firm's limits. */
  readonly maxRounds: number;
  /** The penalty ρ. Larger values move the lists less in each round. */
  readonly rho: number;
  /** The dual step φ. */
  readonly phi: number;
  /** Stop before `rounds` once both residuals are this small. */
  readonly tolerance?: number;
  readonly settle: SettleRule;
  /** What the planned rounds price. Stored settings without it mean `admm`. */
  readonly signal?: SignalKind;
  /** How further rounds bring the net inside the firm's limits. Stored settings without it mean `doubling`. */
  readonly limitRule?: LimitRule;
}

/** The premium is about (ρ/M) D² · net, and all M managers answer it at once, so ρ must grow with M. */
export const usualRho = (managers: number): number => 3 * managers;

/** ADMM converges for φ strictly between 0 and the golden ratio. */
export const PHI_LIMIT = (1 + Math.sqrt(5)) / 2;

/**
 * Fills in the defaults, which are the paper's apart from `settle`, and refuses values outside their range. The flow
 * signal plans one round at the most, and settles on it: its gain comes over many days, which one day's bound misses.
 */
export function resolveSettings(given: Partial<Settings> = {}): Settings {
  const { rho = 10, phi = 1, tolerance, signal = 'admm', limitRule = 'pressing' } = given;
  const { settle = signal === 'flow' ? 'last' : 'best' } = given;
  const { rounds = Math.min(2, given.maxRounds ?? 2), maxRounds = Math.max(10, rounds) } = given;
  const demand = (field: string, value: unknown, holds: boolean, rule: string): void => {
    if (!holds) throw new ProtocolError('invalid_settings', field, `${field} must be ${rule}, not ${String(value)}.`);
  };
  demand('rounds', rounds, Number.isInteger(rounds) && rounds >= 0, 'a whole number, 0 or more');
  demand('maxRounds', maxRounds, Number.isInteger(maxRounds) && maxRounds >= rounds, `${rounds} (rounds) or more`);
  demand('rho', rho, Number.isFinite(rho) && rho > 0, 'above 0');
  demand('phi', phi, phi > 0 && phi < PHI_LIMIT, 'above 0 and below (1 + √5)/2, about 1.618');
  demand('tolerance', tolerance, tolerance === undefined || tolerance > 0, 'above 0');
  demand('settle', settle, SETTLE_RULES.includes(settle), `one of ${SETTLE_RULES.join(', ')}`);
  demand('signal', signal, SIGNALS.includes(signal), `one of ${SIGNALS.join(', ')}`);
  demand('limitRule', limitRule, LIMIT_RULES.includes(limitRule), `one of ${LIMIT_RULES.join(', ')}`);
  const planned = signal === 'flow' ? Math.min(1, rounds) : rounds;
  return { rounds: planned, maxRounds, rho, phi, tolerance, settle, signal, limitRule };
}
