import { Module } from '@nestjs/common';
import { RoundsModule } from '../../trading/rounds/rounds.module';
import { FirmsModule } from '../firms/firms.module';
import { AuditController } from './audit.controller';
import { AuditRepository } from './audit.repository';
import { AuditResolver } from './audit.resolver';
import { AuditService } from './audit.service';

@Module({
  imports: [FirmsModule, RoundsModule],
  controllers: [AuditController],
  providers: [AuditRepository, AuditService, AuditResolver],
  exports: [AuditService],
})
export class AuditModule {}
