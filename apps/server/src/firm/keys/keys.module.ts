import { Module } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { AccessGuard } from './access.guard';
import { Authenticator } from './authenticator';
import { BodyGate } from './body-gate';
import { KeysController } from './keys.controller';
import { KeysResolver } from './keys.resolver';
import { KeysService } from './keys.service';

@Module({
  controllers: [KeysController],
  providers: [KeysService, Authenticator, BodyGate, { provide: APP_GUARD, useClass: AccessGuard }, KeysResolver],
  exports: [KeysService, Authenticator],
})
export class KeysModule {}
