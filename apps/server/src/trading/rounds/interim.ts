import { Injectable } from '@nestjs/common';
import { ByKind } from '../rebalances/by-kind';
import type { StoredRebalance } from '../rebalances/rebalance.repository';
import { SubmissionRepository } from './submission.repository';

export type Deleted = Record<'lists' | 'sealedMessages', number>;

/** What the rounds leave behind that no result, release or allocation reads. */
export interface InterimData {
  delete(rebalance: StoredRebalance): Promise<Deleted>;
}

@Injectable()
export class InterimStores extends ByKind<InterimData> {
  constructor(lists: SubmissionRepository) {
    super();
    this.register('open', {
      delete: async ({ id, settledRound }) => ({
        lists: await lists.emptyInterim(id, settledRound ?? 0),
        sealedMessages: 0,
      }),
    });
  }
}
