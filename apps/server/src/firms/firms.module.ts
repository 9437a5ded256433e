import { Module } from '@nestjs/common';
import { KeysModule } from '../keys/keys.module';
import { FirmsController } from './firms.controller';
import { FirmsService } from './firms.service';

@Module({ imports: [KeysModule], controllers: [FirmsController], providers: [FirmsService], exports: [FirmsService] })
export class FirmsModule {}
