import type { FileOptions } from '@netround/contract';

/** A file as it was sent, not yet read. */
export class Upload<Options extends FileOptions = FileOptions> {
  constructor(
    readonly bytes: Uint8Array,
    readonly options: Options,
  ) {}

  /** A file that came inside JSON, beside its options. */
  static decode<Options extends FileOptions>({
    content,
    ...options
  }: Options & { content: string }): Upload<Omit<Options, 'content'>> {
    return new Upload(Buffer.from(content, 'base64'), options);
  }
}
