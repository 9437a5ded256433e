import type { Check, CheckCode, Finding } from '@netround/contract';
import { listed } from '../../platform/wording';
import type { Cause } from './alerts';
import type { StoredSchedule } from './schedule.repository';

/** What a schedule that is older than the checks never released past. */
const NEVER_PASSED: readonly CheckCode[] = ['earlier_release', 'after_restore'];

/** A schedule's own cut-off stands in for the closing auction's, and a breach has had an admin's word already. */
const ALWAYS_PASSED: readonly CheckCode[] = ['late_for_close', 'accepted_breach'];

/** The findings that a schedule does not name as accepted. */
export function unaccepted<Found extends Finding>(
  { acceptedChecks }: StoredSchedule,
  findings: readonly Found[],
): Found[] {
  const accepted = [...ALWAYS_PASSED, ...(acceptedChecks ?? [])];
  return findings.filter(({ code }) => !accepted.includes(code));
}

/** Why a schedule leaves a release to a person, if it does. A check that blocks is refused by the release itself. */
export function whyLeftToAPerson(schedule: StoredSchedule, checks: readonly Check[]): Cause | undefined {
  if (checks.some(({ level }) => level === 'block')) return undefined;
  const holding = unaccepted(schedule, checks).filter(
    ({ code }) => schedule.acceptedChecks !== null || NEVER_PASSED.includes(code),
  );
  if (holding.length === 0) return undefined;
  const advice = `Release them by hand, or add ${listed([...new Set(holding.map(({ code }) => code))])} to the schedule's accepted checks.`;
  const code = holding.some(({ code }) => code === 'earlier_release') ? 'already_released' : holding[0].code;
  return { code, message: `${messagesOf(holding)} ${advice}` };
}

export const messagesOf = (findings: readonly Finding[]): string => findings.map(({ message }) => message).join(' ');

/** The one alert that does not stop a run. */
export const CHECK_INPUTS = 'check_inputs';
