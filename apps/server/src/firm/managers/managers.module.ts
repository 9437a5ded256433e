import { Module } from '@nestjs/common';
import { KeysModule } from '../keys/keys.module';
import { ManagersController } from './managers.controller';
import { ManagersResolver } from './managers.resolver';
import { ManagersService } from './managers.service';

@Module({
  imports: [KeysModule],
  controllers: [ManagersController],
  providers: [ManagersService, ManagersResolver],
  exports: [ManagersService],
})
export class ManagersModule {}
