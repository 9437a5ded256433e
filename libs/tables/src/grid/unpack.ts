import { gunzipSync, inflateRawSync } from 'node:zlib';
import type { Reading } from './sheet';

const MAX_ZIP_ENTRIES = 2000;
const END_OF_DIRECTORY = Buffer.from('PK\x05\x06', 'latin1');
const IN_ZIP64_FIELD = 0xffffffff;

export const sizeInWords = (bytes: number): string =>
  bytes >= 2 ** 20 ? `${+(bytes / 2 ** 20).toFixed(1)} MB` : `${bytes} bytes`;

export function gunzip(bytes: Buffer, reading: Reading): Buffer {
  try {
    return gunzipSync(bytes, { maxOutputLength: reading.limits.unpackedBytes });
  } catch (error) {
    return refuse(error, 'gzip file', reading);
  }
}

/** The wanted entries of a zip archive. The limit counts what comes out: the sizes that it declares are never read. */
export function unzip(zip: Buffer, wanted: RegExp, reading: Reading): Map<string, Buffer> {
  const files = new Map<string, Buffer>();
  let room = reading.limits.unpackedBytes;
  try {
    for (const { path, deflated, data } of entriesOf(zip)) {
      if (!wanted.test(path)) continue;
      const content = deflated ? inflateRawSync(data, { maxOutputLength: room + 1 }) : data;
      room -= content.length;
      if (room < 0) throw Object.assign(new RangeError(), { code: 'ERR_BUFFER_TOO_LARGE' });
      files.set(path, content);
    }
  } catch (error) {
    refuse(error, 'workbook', reading);
  }
  return files;
}

/** Walks the central directory. Offsets are those of PKWARE's APPNOTE; one that points outside the file throws. */
function* entriesOf(zip: Buffer): Generator<{ path: string; deflated: boolean; data: Buffer }> {
  const end = zip.lastIndexOf(END_OF_DIRECTORY);
  let at = zip.readUInt32LE(end + 16);
  if (at === IN_ZIP64_FIELD) at = Number(zip.readBigUInt64LE(Number(zip.readBigUInt64LE(end - 12)) + 48));

  for (let count = 0; zip.readUInt32LE(at) === 0x02014b50; count++) {
    if (count === MAX_ZIP_ENTRIES) throw new RangeError('too many entries');
    const extra = at + 46 + zip.readUInt16LE(at + 28);
    const comment = extra + zip.readUInt16LE(at + 30);
    const [, size, header] = widen(
      [24, 20, 42].map((field) => zip.readUInt32LE(at + field)),
      zip.subarray(extra, comment),
    );
    const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
    yield {
      path: zip.toString('utf8', at + 46, extra).replaceAll('\\', '/'),
      deflated: zip.readUInt16LE(at + 10) !== 0,
      data: zip.subarray(start, start + size),
    };
    at = comment + zip.readUInt16LE(at + 32);
  }
}

/** Writers that stream put an entry's sizes and offset in the Zip64 extra field, which has tag 1. */
function widen(fields: number[], extra: Buffer): number[] {
  if (!fields.includes(IN_ZIP64_FIELD)) return fields;
  let at = 0;
  while (extra.readUInt16LE(at) !== 1) at += 4 + extra.readUInt16LE(at + 2);
  let next = 0;
  return fields.map((field) => (field === IN_ZIP64_FIELD ? Number(extra.readBigUInt64LE(at + 4 + 8 * next++)) : field));
}

function refuse(error: unknown, kind: string, { limits, report }: Reading): never {
  const tooLarge = (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE';
  return report.refuse({
    message: tooLarge
      ? `the ${kind} unpacks to more than the limit of ${sizeInWords(limits.unpackedBytes)}`
      : `the ${kind} is damaged or cut short`,
  });
}
