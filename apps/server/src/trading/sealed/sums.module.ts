import { Module } from '@nestjs/common';
import { SumsService } from './sums.service';

/** Apart from the rest of sealing, since opening a rebalance begins its first sum. */
@Module({ providers: [SumsService], exports: [SumsService] })
export class SumsModule {}
