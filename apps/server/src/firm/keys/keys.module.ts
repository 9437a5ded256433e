import { Module } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { AccessGuard } from './access.guard';
import { Authenticator } from './authenticator';
import { BodyGate } from './body-gate';
import { KeyRepository } from './key.repository';
import { KeysController } from './keys.controller';
import { KeysResolver } from './keys.resolver';
import { KeysService } from './keys.service';
import { SessionRepository } from './session.repository';

@Module({
  controllers: [KeysController],
  providers: [
    KeyRepository,
    SessionRepository,
    KeysService,
    Authenticator,
    BodyGate,
    { provide: APP_GUARD, useClass: AccessGuard },
    KeysResolver,
  ],
  exports: [KeysService, KeyRepository, Authenticator, SessionRepository],
})
export class KeysModule {}
