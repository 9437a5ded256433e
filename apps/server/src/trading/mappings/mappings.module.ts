import { Module } from '@nestjs/common';
import { FilesService } from './files.service';
import { MappingRepository } from './mapping.repository';
import { MappingsController } from './mappings.controller';
import { MappingsResolver } from './mappings.resolver';
import { MappingsService } from './mappings.service';

@Module({
  controllers: [MappingsController],
  providers: [FilesService, MappingsService, MappingRepository, MappingsResolver],
  exports: [FilesService],
})
export class MappingsModule {}
