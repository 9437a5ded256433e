import { Global, Module } from '@nestjs/common';
import { Quotas } from './quotas';
import { Throttle } from './throttle';

@Global()
@Module({ providers: [Quotas, Throttle], exports: [Quotas, Throttle] })
export class QuotasModule {}
