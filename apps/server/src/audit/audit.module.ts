import { Module } from '@nestjs/common';
import { RoundsModule } from '../rounds/rounds.module';
import { AuditController } from './audit.controller';
import { AuditService } from './audit.service';

@Module({ imports: [RoundsModule], controllers: [AuditController], providers: [AuditService], exports: [AuditService] })
export class AuditModule {}
