import { Module } from '@nestjs/common';
import { KeysModule } from '../keys/keys.module';
import { SessionsController } from './sessions.controller';
import { SessionsResolver } from './sessions.resolver';
import { SessionsService } from './sessions.service';

@Module({ imports: [KeysModule], controllers: [SessionsController], providers: [SessionsService, SessionsResolver] })
export class SessionsModule {}
