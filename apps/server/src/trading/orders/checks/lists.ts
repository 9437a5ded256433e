import type { Finding, LikelySlip, OutReason } from '@netround/contract';
import { oversize, percent, sizeLimitsFor, type SizeLimitsInForce } from '@netround/submissions';
import { listed } from '../../../platform/wording';
import { summed } from '../../days/findings';
import type { Participant } from '../../rebalances/participant.repository';
import type { StoredRebalance } from '../../rebalances/rebalance.repository';
import { isPassedOver, tradedRoundOf } from '../../rebalances/standing';
import type { ReleaseFacts } from '../release-facts';

const OUT: Record<OutReason, string> = {
  withdrawn: 'has withdrawn',
  left_out: 'was left out',
  deactivated: 'was deactivated',
};

const SLIPS: Record<LikelySlip, (name: string) => Finding> = {
  objective_too_large: (name) => ({
    code: 'objective_scale',
    message: `${name} answered as an optimiser does whose objective is far too large beside the signal, such as an annual one. Ask the manager to check its scale.`,
  }),
  objective_too_small: (name) => ({
    code: 'objective_scale',
    message: `${name} followed the signal as if its own objective counted for almost nothing. Ask the manager to check its scale.`,
  }),
  targets_as_trades: (name) => ({
    code: 'targets_as_trades',
    message: `The list of ${name} looks like a whole portfolio, so it may buy again what is already held. Ask the manager.`,
  }),
};

/** Whose lists trade. These checks name a manager, and never a symbol or an amount of its list. */
export function* listChecks(facts: ReleaseFacts): Generator<Finding> {
  const { rebalance, participants } = facts;
  const absent = participants.filter((participant) => tradedRoundOf(rebalance, participant) === null);
  yield* summed(
    'manager_left_out',
    'Not every invited manager trades.',
    absent.map(({ name, out }) => `${name} ${out ? OUT[out] : 'sent no opening list'}`),
  );

  const trading = participants.filter((participant) => !absent.includes(participant));
  for (const participant of trading) {
    yield* doubts(rebalance, participant);
    if (participant.likelySlip) yield SLIPS[participant.likelySlip](participant.name);
    if (facts.staleTargets.includes(participant.managerId)) {
      const message = `${participant.name} sent target weights, and its positions have changed since, so its trades would miss them. Leave it out, or cancel and open again.`;
      yield { code: 'stale_targets', message };
    }
    if (rebalance.settings.sealed) yield* superseded(facts, participant);
    else if (participant.correctionRefused) {
      yield {
        code: 'correction_refused',
        message: `A correction from ${participant.name} was refused, or replaced by a list that is no correction, so a list that it meant to replace may trade. Ask the manager which list it wants.`,
      };
    }
  }
  yield* sizes(facts, trading);
}

function* doubts(rebalance: StoredRebalance, participant: Participant): Generator<Finding> {
  const { name, unexplained, abandoned, wordRound } = participant;
  const earlier = `Its earlier list, of round ${tradedRoundOf(rebalance, participant)}, would trade.`;
  if (isPassedOver(rebalance, participant, unexplained)) {
    const message = `The list of ${name} changed in round ${unexplained.at(-1)} by more than the signal explains, so it may be a correction. ${earlier} The manager or the desk must say which list stands.`;
    yield { code: 'unexplained_list', message };
  } else if (isPassedOver(rebalance, participant, abandoned)) {
    yield {
      code: 'list_changed',
      message: `The list of ${name} changed greatly in round ${abandoned.at(-1)}, as its signal could explain. ${earlier}`,
    };
  } else if (wordRound > 0 && unexplained.some((round) => round > wordRound)) {
    yield {
      code: 'list_changed',
      message: `The list of ${name} changed in round ${unexplained.at(-1)} by more than the signal explains, and would trade. A program may have undone a correction. Ask the manager.`,
    };
  }
}

/** A sealed list cannot be taken out of the sum, so one that must not trade stops them all. */
function* superseded(
  { rebalance, managers }: ReleaseFacts,
  { managerId, name, wordRound, correctionRefused }: Participant,
): Generator<Finding> {
  const why = !managers.get(managerId)!.active
    ? 'was deactivated'
    : correctionRefused || wordRound > rebalance.settledRound!
      ? 'has since replaced that list'
      : undefined;
  if (why)
    yield {
      code: 'superseded_list',
      message: `The sealed sum holds a list of ${name}, which ${why}. Cancel the rebalance, and open another.`,
    };
}

function* sizes(
  { rebalance, firm, managers, wanted }: ReleaseFacts,
  trading: readonly Participant[],
): Generator<Finding> {
  const limitsOf = (managerId: string): SizeLimitsInForce =>
    sizeLimitsFor(firm.controls.sizeLimits, managers.get(managerId)!.sizeLimits);
  if (rebalance.settings.sealed) {
    const limited = trading.filter(({ managerId }) => Object.values(limitsOf(managerId).hard).some(Number.isFinite));
    if (limited.length === 0) return;
    yield {
      code: 'size_unchecked',
      message: `Sealed lists cannot be held against the hard size limits of ${listed(limited.map(({ name }) => name))}.`,
    };
  }
  for (const { managerId, weights } of wanted.lists) {
    const { name } = trading.find((participant) => participant.managerId === managerId)!;
    const limits = limitsOf(managerId);
    const [hard, soft] = [oversize(weights, limits.hard), oversize(weights, limits.soft)];
    if (hard.isList || hard.lines.length > 0)
      yield { code: 'size_limit', message: `The list of ${name} is past its hard size limit.` };
    if (soft.lines.length > 0)
      yield {
        code: 'large_line',
        message: `The list of ${name} has a line of over ${percent(limits.soft.line)} of its NAV.`,
      };
    if (soft.isList)
      yield { code: 'large_list', message: `The list of ${name} trades over ${percent(limits.soft.list)} of its NAV.` };
  }
}
