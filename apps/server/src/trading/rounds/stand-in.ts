import { Injectable } from '@nestjs/common';
import type { RoundRef } from '@netround/contract';
import { answerFlexibly, crowdIn, type Prices, signalFor, within } from '@netround/protocol';
import type { Frozen } from '../rebalances/frozen';
import { ParticipantRepository } from '../rebalances/participant.repository';
import { type CountedList, SubmissionRepository } from './submission.repository';

/** Answers the rounds for flexible lists. It records nothing, since who is flexible is as private as a list. */
@Injectable()
export class StandIn {
  constructor(
    private readonly participants: ParticipantRepository,
    private readonly lists: SubmissionRepository,
  ) {}

  /** As a round opens. False if no list is flexible. */
  async answer(
    { id, round }: RoundRef,
    { firm, settings }: Frozen,
    prices: Prices,
    all: readonly CountedList[],
  ): Promise<boolean> {
    const flexible = all.filter((list) => list.flexible);
    if (flexible.length === 0) return false;
    const crowd = crowdIn(
      firm,
      settings,
      round,
      all.filter(({ out }) => !out),
    );
    for (const list of flexible) {
      const answer = answerFlexibly(firm, list, list.flexible!, signalFor(firm, prices, list), crowd);
      await this.lists.put(id, { ...within(answer, list.maxMove), round, amend: false });
    }
    await this.participants.answeredFor(
      id,
      flexible.map(({ managerId }) => managerId),
      round,
    );
    return true;
  }
}
