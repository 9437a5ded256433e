import { BLOCKING_CHECKS, type Check, type CheckCode, type Fault } from '@netround/contract';
import type { Agent } from '../../../platform/caller';
import { MAX_FAULTS, Problem } from '../../../platform/problem';
import type { DraftOrders } from '../draft';
import type { ReleaseFacts } from '../release-facts';
import { inputChecks } from './inputs';
import { listChecks } from './lists';
import { describeBreach, orderChecks } from './orders';
import { timingChecks } from './timing';

const ALWAYS_BLOCK: readonly CheckCode[] = BLOCKING_CHECKS;

/** The one list of checks, for the console, the command line, the API and schedules. Those that block come first. */
export function checksOf(facts: ReleaseFacts, draft: DraftOrders): Check[] {
  const blocking = [...ALWAYS_BLOCK, ...(facts.firm.controls.block ?? [])];
  return [
    ...timingChecks(facts),
    ...orderChecks(facts, draft),
    ...listChecks(facts),
    ...inputChecks(facts, draft),
    ...draft.findings,
    ...facts.wanted.findings,
  ]
    .map(({ code, message }): Check => ({ code, level: blocking.includes(code) ? 'block' : 'warn', message }))
    .sort((a, b) => Number(b.level === 'block') - Number(a.level === 'block'));
}

/** A block is passed only on an admin's word. Gives that word, if it was needed. */
export function overrideFor(
  checks: readonly Check[],
  { checked }: DraftOrders,
  agent: Agent,
  reason?: string,
): string | null {
  if (reason !== undefined && agent.role !== 'admin')
    throw new Problem('forbidden', 'Only an admin may release past a check that blocks.');
  const blocks = checks.filter(({ level }) => level === 'block');
  if (blocks.length === 0) return null;
  const hold = blocks.find(({ code }) => code === 'restore_hold');
  if (hold)
    throw new Problem('release_blocked', `${hold.message} Nothing was released.`, [
      { field: hold.code, message: hold.message },
    ]);
  if (reason !== undefined) return reason;

  const faults = blocks.flatMap(({ code, message }): Fault[] =>
    code === 'limit_breach'
      ? checked.unaccepted.map((breach) => ({ symbol: breach.symbol, message: describeBreach(breach) }))
      : [{ field: code, message }],
  );
  const advice = 'Nothing was released. An admin can release it with an overrideReason.';
  const detail = `${blocks.map(({ message }) => message).join(' ')} ${advice}`;
  throw new Problem(
    checked.unaccepted.length > 0 ? 'limit_breach' : 'release_blocked',
    detail,
    faults.slice(0, MAX_FAULTS),
  );
}
