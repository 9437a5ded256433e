import type { FrozenInputs, ManagerView, NewRebalance, RebalanceSettings } from '@netround/contract';
import { resolveSettings } from '@netround/protocol';
import { MAX_PARTIES, MIN_PARTIES } from '@netround/sealing';
import { Problem } from '../../platform/problem';

// How a request, the firm's settings and the day's uploads become a rebalance's inputs.

const DEFAULT_TIMEOUT_SECONDS = 300;

export function settingsOf(given: Partial<RebalanceSettings>): RebalanceSettings {
  const { quorum = 1, roundTimeoutSeconds = DEFAULT_TIMEOUT_SECONDS } = given;
  const { openingTimeoutSeconds = roundTimeoutSeconds, sealed = false } = given;
  return { ...resolveSettings(given), quorum, roundTimeoutSeconds, openingTimeoutSeconds, sealed };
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
