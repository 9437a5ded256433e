import { Module } from '@nestjs/common';
import { KeysModule } from '../keys/keys.module';
import { FirmsController } from './firms.controller';
import { FirmsResolver } from './firms.resolver';
import { FirmsService } from './firms.service';

@Module({
  imports: [KeysModule],
  controllers: [FirmsController],
  providers: [FirmsService, FirmsResolver],
  exports: [FirmsService],
})
export class FirmsModule {}
