import type { FirmDefaults, FrozenInputs, ManagerView, NewRebalance, RebalanceSettings } from '@netround/contract';
import { resolveSettings, usualRho } from '@netround/protocol';
import { MAX_PARTIES, MIN_PARTIES } from '@netround/sealing';
import { Problem } from '../../platform/problem';

// How a request, the firm's settings and the day's uploads become a rebalance's inputs.

const DEFAULT_TIMEOUT_SECONDS = 300;

export function settingsOf(given: Partial<RebalanceSettings>): RebalanceSettings {
  const { quorum = 1, roundTimeoutSeconds = DEFAULT_TIMEOUT_SECONDS } = given;
  const { openingTimeoutSeconds = roundTimeoutSeconds, sealed = false } = given;
  if (sealed && given.signal === 'flow') {
    const message = 'cannot be flow in a sealed rebalance, which has no sum of the final lists by themselves';
    throw Problem.of('invalid_settings', [{ field: 'signal', message }]);
  }
  return { ...resolveSettings(given), quorum, roundTimeoutSeconds, openingTimeoutSeconds, sealed };
}

/** A request's settings, with the firm's defaults for a rebalance of this many managers wherever it is silent. */
export function withDefaults<Given extends Partial<RebalanceSettings>>(
  given: Given,
  { rounds, rhoPerManager, settle, signal }: FirmDefaults,
  managers: number,
): Given {
  return {
    ...given,
    rounds: given.rounds ?? (rounds && Math.min(rounds, given.maxRounds ?? rounds)),
    rho: given.rho ?? (rhoPerManager && rhoPerManager * Math.max(1, managers)),
    // A firm's `best` was chosen for its own signal.
    settle: given.settle ?? (settle === 'best' && given.signal === 'flow' ? undefined : settle),
    signal: given.signal ?? (given.sealed ? undefined : signal),
  };
}

/** Below this much ρ for each manager, the rounds overshoot. */
const LEAST_RHO_PER_MANAGER = 2;

/** Settings that are allowed, but will not do what was meant. */
export function doubtsAbout(given: Partial<RebalanceSettings>, { settings, managers }: FrozenInputs): string[] {
  const { rounds, rho, settle, signal } = settings;
  if (signal === 'flow') {
    const doubts = [
      (given.rounds ?? 0) > rounds &&
        `The flow signal is one round, not ${given.rounds}. More follow only to meet the firm's limits.`,
      settle === 'best' &&
        rounds > 0 &&
        'Settling on the best round often passes over the flow round, and earns less. Settle on the last.',
    ];
    return doubts.filter((doubt) => doubt !== false);
  }
  if (rounds === 0 || rho >= LEAST_RHO_PER_MANAGER * managers.length) return [];
  return [
    `rho is ${rho}, which is low for ${managers.length} managers: they will overreact to the premiums together, and can end worse than they opened. About ${usualRho(managers.length)} suits them.`,
  ];
}

/** Who is invited, at the NAV in the request, or else the one uploaded for the day, or else their current one. */
export function invite(
  active: readonly Pick<ManagerView, 'id' | 'name' | 'nav'>[],
  requested: NewRebalance['managers'],
  uploadedNavs: ReadonlyMap<string, number>,
  quorum: number,
): FrozenInputs['managers'] {
  const byId = new Map(active.map((manager) => [manager.id, manager]));
  const invited = (requested ?? active.map(({ id }) => ({ id, nav: undefined }))).map(({ id, nav }, i) => {
    const manager = byId.get(id);
    if (!manager) {
      throw Problem.of('unknown_manager', [
        { field: `managers[${i}].id`, message: 'is no active manager of the firm' },
      ]);
    }
    return { id, name: manager.name, nav: nav ?? uploadedNavs.get(id) ?? manager.nav };
  });
  if (invited.length === 0) throw new Problem('invalid_settings', 'The firm has no active manager. Add one first.');
  if (invited.length < quorum) {
    const message = `is ${quorum}, but only ${invited.length} are invited`;
    throw Problem.of('invalid_settings', [{ field: 'quorum', message }]);
  }
  return invited;
}

export function assertSealable({ managers }: FrozenInputs): void {
  if (managers.length >= MIN_PARTIES && managers.length <= MAX_PARTIES) return;
  const message = `needs ${MIN_PARTIES} to ${MAX_PARTIES} managers, and this rebalance invites ${managers.length}`;
  throw Problem.of('invalid_settings', [{ field: 'sealed', message }]);
}
