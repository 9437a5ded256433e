import type { RoundSummary } from '../planner';
import type { LimitRule, Settings } from '../settings';
import { canSettle } from '../settle';
import { MARGIN } from './feasibility';

/** How a round is run: its penalty ρ, its dual step φ, and how far inside each limit the z-update aims. */
export interface Pressure {
  readonly rho: number;
  readonly phi: number;
  readonly margin: number;
}

/** The factors by which each round that still breaks a limit multiplies ρ, y and the margin, and the φ that it takes. */
interface Rule {
  readonly rho: number;
  readonly dual: number;
  readonly margin: number;
  readonly phi?: number;
}

/** Logs are replayed with these numbers, so a better rule gets a new name. */
const RULES: Record<LimitRule, Rule> = {
  doubling: { rho: 2, dual: 1, margin: 1 },
  pressing: { rho: 4, dual: 2, margin: 1.4, phi: 1.6 },
};

/** Coming inside can take this many rounds. A ρ past this multiple of the first, or a wider margin, gains nothing. */
const [ROUNDS_NEEDED, STIFFEST, WIDEST] = [8, 2 ** 16, 0.15];

const ruleOf = ({ limitRule = 'doubling' }: Settings): Rule => RULES[limitRule];

/** The pressure of a round whose penalty is `rho`, which tells how often it was raised. */
export function pressureAt(settings: Settings, rho: number): Pressure {
  const rule = ruleOf(settings);
  const raised = Math.round(Math.log(rho / settings.rho) / Math.log(rule.rho));
  const phi = raised > 0 ? (rule.phi ?? settings.phi) : settings.phi;
  return { rho, phi, margin: Math.min(WIDEST, MARGIN * rule.margin ** raised) };
}

/**
 * The next round's ρ, and the factor on y. While the net breaks a limit both rise once the planned rounds are over, or
 * sooner if few rounds would be left.
 */
export function raise(settings: Settings, history: readonly RoundSummary[], rho: number): Pick<Rule, 'rho' | 'dual'> {
  const from = Math.max(1, Math.min(settings.rounds, settings.maxRounds - ROUNDS_NEEDED));
  const isPressed = history[history.length - 1].round >= from && !canSettle(settings, history);
  if (!isPressed || rho >= STIFFEST * settings.rho) return { rho, dual: 1 };
  const rule = ruleOf(settings);
  return { rho: rule.rho * rho, dual: rule.dual };
}
