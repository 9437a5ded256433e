import { Module } from '@nestjs/common';
import { BooksModule } from '../../trading/books/books.module';
import { OrdersModule } from '../../trading/orders/orders.module';
import { RebalancesModule } from '../../trading/rebalances/rebalances.module';
import { RoundsModule } from '../../trading/rounds/rounds.module';
import { FirmsModule } from '../firms/firms.module';
import { AuditController } from './audit.controller';
import { AuditRepository } from './audit.repository';
import { AuditResolver } from './audit.resolver';
import { AuditService } from './audit.service';
import { RecordCheck } from './record-check';

@Module({
  imports: [FirmsModule, RebalancesModule, RoundsModule, OrdersModule, BooksModule],
  controllers: [AuditController],
  providers: [AuditRepository, RecordCheck, AuditService, AuditResolver],
  exports: [AuditService],
})
export class AuditModule {}
