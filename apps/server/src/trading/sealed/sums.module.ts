import { Module } from '@nestjs/common';
import { Sums } from './sums';

/** Apart from the rest of sealing, since opening a rebalance begins its first sum. */
@Module({ providers: [Sums], exports: [Sums] })
export class SumsModule {}
