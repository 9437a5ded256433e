import { Module } from '@nestjs/common';
import { KeysModule } from '../keys/keys.module';
import { FirmRepository } from './firm.repository';
import { FirmsController } from './firms.controller';
import { FirmsResolver } from './firms.resolver';
import { FirmsService } from './firms.service';

@Module({
  imports: [KeysModule],
  controllers: [FirmsController],
  providers: [FirmRepository, FirmsService, FirmsResolver],
  exports: [FirmRepository],
})
export class FirmsModule {}
