import type { FileOptions } from '@netround/contract';

/** A file as it was sent, not yet read. */
export class Upload<Options extends FileOptions = FileOptions> {
  constructor(
    readonly bytes: Uint8Array,
    readonly options: Options,
  ) {}
}
