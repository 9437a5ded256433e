import { Injectable, type OnModuleInit } from '@nestjs/common';
import type { StoredRebalance } from '../rebalances/rebalance.repository';
import { type Deleted, type InterimData, InterimStores } from '../rounds/interim';
import { MessageRepository } from './message.repository';

/** Of a sealed rebalance, the retention setting deletes the messages, and keeps their sums. */
@Injectable()
export class SealedRetention implements InterimData, OnModuleInit {
  constructor(
    private readonly interim: InterimStores,
    private readonly messages: MessageRepository,
  ) {}

  onModuleInit(): void {
    this.interim.register('sealed', this);
  }

  async delete({ id }: StoredRebalance): Promise<Deleted> {
    return { lists: 0, sealedMessages: await this.messages.deleteAll(id) };
  }
}
