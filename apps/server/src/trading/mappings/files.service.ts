import { Injectable } from '@nestjs/common';
import type { FileInspection, FileKind, InspectionOptions, InspectionRequest, SavedMapping } from '@netround/contract';
import type { Agent } from '../../platform/caller';
import { type Context, FileReader, type Reading } from '../../platform/files/file-reader';
import { Upload } from '../../platform/files/upload';
import { MappingsService } from './mappings.service';

export type SentForInspection = Upload<InspectionOptions> | InspectionRequest;

/** Reads a file for its sender: with the mapping that comes with it, or else one that they saved for its headers. */
@Injectable()
export class FilesService {
  constructor(
    private readonly reader: FileReader,
    private readonly mappings: MappingsService,
  ) {}

  async read<Kind extends FileKind>(
    sender: Agent,
    kind: Kind,
    file: Upload,
    context?: Context<Kind>,
  ): Promise<Reading<Kind>> {
    return this.reader.read(kind, file, await this.savedFor(sender, kind, file), context);
  }

  /** What a person needs to map a file's columns, whether or not it is refused. */
  async inspect(sender: Agent, sent: SentForInspection): Promise<FileInspection> {
    const file = sent instanceof Upload ? sent : Upload.decode(sent);
    const { kind } = file.options;
    return this.reader.inspect(kind, file, await this.savedFor(sender, kind, file));
  }

  private async savedFor(sender: Agent, kind: FileKind, { options }: Upload): Promise<SavedMapping[]> {
    return options.mapping ? [] : this.mappings.ofKind(sender, kind);
  }
}
