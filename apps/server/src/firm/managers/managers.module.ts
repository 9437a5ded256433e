import { Module } from '@nestjs/common';
import { KeysModule } from '../keys/keys.module';
import { ManagerRepository } from './manager.repository';
import { ManagersController } from './managers.controller';
import { ManagersResolver } from './managers.resolver';
import { ManagersService } from './managers.service';

@Module({
  imports: [KeysModule],
  controllers: [ManagersController],
  providers: [ManagerRepository, ManagersService, ManagersResolver],
  exports: [ManagerRepository],
})
export class ManagersModule {}
