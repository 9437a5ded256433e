import { createReadStream, createWriteStream } from 'node:fs';
import { link, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';

// A backup is a gzip stream of this mark and then sections: the manifest as JSON, and each table in COPY's text format.
// A section is a run of chunks, each after its length as a uint32, that ends with an empty one.
const MARK = Buffer.from('netround backup 1\n');

export type Section = AsyncIterable<Buffer> | Iterable<Buffer>;

/** The file appears whole or not at all, never in place of another, and only its owner can read it. */
export async function writeArchive(path: string, sections: Iterable<Section>): Promise<void> {
  async function* framed(): AsyncGenerator<Buffer> {
    yield MARK;
    for (const section of sections) {
      for await (const chunk of section) if (chunk.length > 0) yield Buffer.concat([lengthOf(chunk.length), chunk]);
      yield lengthOf(0);
    }
  }
  const draft = `${path}.${process.pid}.partial`;
  try {
    await pipeline(framed, createGzip(), createWriteStream(draft, { flags: 'wx', mode: 0o600, flush: true }));
    await link(draft, path);
  } finally {
    await rm(draft, { force: true });
  }
}

function lengthOf(length: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(length);
  return bytes;
}

export class ArchiveReader {
  private readonly chunks: AsyncIterator<Buffer>;
  private held: Buffer = Buffer.alloc(0);

  private constructor(private readonly path: string) {
    const gunzip = createGunzip();
    // A failure reaches the reader through `gunzip`.
    pipeline(createReadStream(path), gunzip).catch(() => undefined);
    this.chunks = gunzip[Symbol.asyncIterator]() as AsyncIterator<Buffer>;
  }

  static async open(path: string): Promise<ArchiveReader> {
    const archive = new ArchiveReader(path);
    if ((await archive.take(MARK.length)).equals(MARK)) return archive;
    await archive.close();
    throw archive.fault('it starts with something else');
  }

  async *section(): AsyncGenerator<Buffer> {
    for (let length; (length = (await this.take(4)).readUInt32BE()) > 0;) yield await this.take(length);
  }

  /** Reads to the end, which is where gzip checks its CRC. */
  async finish(): Promise<void> {
    if (this.held.length > 0 || (await this.next())) throw this.fault('something follows its last table');
  }

  async close(): Promise<void> {
    await this.chunks.return?.();
  }

  private async take(length: number): Promise<Buffer> {
    const parts = [this.held];
    for (let size = this.held.length; size < length; size += parts.at(-1)!.length) {
      const chunk = await this.next();
      if (!chunk) throw this.fault('it ends too soon');
      parts.push(chunk);
    }
    const bytes = parts.length === 1 ? this.held : Buffer.concat(parts);
    this.held = bytes.subarray(length);
    return bytes.subarray(0, length);
  }

  private async next(): Promise<Buffer | undefined> {
    try {
      return (await this.chunks.next()).value as Buffer | undefined;
    } catch (cause) {
      const { code, message } = cause as NodeJS.ErrnoException;
      throw code?.startsWith('Z_') ? this.fault(message) : new Error(`Cannot read ${this.path}: ${message}`, { cause });
    }
  }

  private fault(what: string): Error {
    return new Error(`${this.path} is damaged, or is not a netround backup: ${what}.`);
  }
}
