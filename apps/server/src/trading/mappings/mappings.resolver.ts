import { Mutation, Query, Resolver } from '@nestjs/graphql';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';
import type { FirmCaller } from '../../platform/caller';
import { Upload } from '../../platform/files/upload';
import { Arguments, FileArgument, Input, Ref } from '../../platform/graphql/arguments';
import { COST } from '../../platform/graphql/limits';
import { enumType, objectType, pageType } from '../../platform/graphql/types';
import { Allow, Caller } from '../../platform/http/decorators';
import { FilesService } from './files.service';
import { MappingsService } from './mappings.service';

enumType('FileKind', schemas.fileKind.options);
objectType('InspectedColumn', schemas.inspectedColumn);
objectType('Fault', schemas.fault);
const FileInspection = objectType('FileInspection', schemas.fileInspection);
const SavedMapping = objectType('SavedMapping', schemas.savedMapping);
const SavedMappingPage = pageType('SavedMappingPage', schemas.savedMapping);

@Resolver()
export class MappingsResolver {
  constructor(
    private readonly files: FilesService,
    private readonly mappings: MappingsService,
  ) {}

  @Mutation(() => FileInspection, {
    complexity: COST.perAsset,
    description: "A file's headers, first rows and faults, even if it is refused. It stores nothing.",
  })
  @Allow('admin', 'desk', 'manager')
  inspectFile(
    @Caller() caller: FirmCaller,
    @Arguments(schemas.inspectionSubject) subject: api.InspectionSubject,
    @FileArgument() { bytes, options }: Upload,
  ) {
    return this.files.inspect(caller, new Upload(bytes, { ...options, ...subject }));
  }

  @Query(() => SavedMappingPage, { description: "A manager's own, or the desk's." })
  @Allow('admin', 'desk', 'manager')
  savedMappings(@Caller() caller: FirmCaller, @Arguments(schemas.pageQuery) query: api.PageQuery) {
    return this.mappings.list(caller, query);
  }

  @Mutation(() => SavedMapping, { description: 'It replaces any that was saved for those headers.' })
  @Allow('admin', 'desk', 'manager')
  saveMapping(@Caller() caller: FirmCaller, @Input('NewMapping', schemas.newMapping) mapping: api.NewMapping) {
    return this.mappings.save(caller, mapping);
  }

  @Mutation(() => SavedMapping)
  @Allow('admin', 'desk', 'manager')
  deleteMapping(@Caller() caller: FirmCaller, @Ref(schemas.idRef) { id }: api.IdRef) {
    return this.mappings.delete(caller, id);
  }
}
