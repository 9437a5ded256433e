import { Module } from '@nestjs/common';
import { KeysModule } from '../keys/keys.module';
import { ChangesResolver } from './changes.resolver';
import { ChangesService } from './changes.service';

@Module({ imports: [KeysModule], providers: [ChangesService, ChangesResolver] })
export class ChangesModule {}
