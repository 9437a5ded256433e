/** Sector numbers from here up end a chain or mark a free sector. Offsets below are those of Microsoft's [MS-CFB]. */
const LAST_SECTOR = 0xfffffffa;
const ENTRY = 128;
const MINI_SECTOR = 64;
const MINI_STREAM_BELOW = 4096;

const numbersIn = (bytes: Buffer): number[] =>
  Array.from({ length: bytes.length >> 2 }, (_, i) => bytes.readUInt32LE(4 * i));

/** Joins the sectors of a chain. One that runs in a circle throws, so no stream is longer than the file. */
function chained(start: number, next: readonly number[], sector: (at: number) => Buffer): Buffer {
  const seen = new Set<number>();
  for (let at = start; at < LAST_SECTOR; at = next[at] ?? at) {
    if (seen.has(at)) throw new RangeError('a chain of sectors runs in a circle, or off its table');
    seen.add(at);
  }
  const sectors = [...seen].map(sector);
  if (sectors.some(({ length }) => length === 0)) throw new RangeError('a sector is past the end');
  return Buffer.concat(sectors);
}

/**
 * A copy of the first stream of a compound file whose name fits. The spreadsheet library would copy out every stream,
 * however many of them share the same sectors, which no limit on the file's size would bound.
 */
export function compoundStream(file: Buffer, name: RegExp): Buffer | undefined {
  const size = file.readUInt16LE(30) === 12 ? 4096 : 512;
  const sector = (at: number): Buffer => file.subarray((at + 1) * size, (at + 2) * size);
  const needed = Math.ceil(file.length / size / (size / 4));

  const tableSectors = numbersIn(file.subarray(76, 512));
  for (let at = file.readUInt32LE(68); at < LAST_SECTOR && tableSectors.length < needed;) {
    const more = numbersIn(sector(at));
    at = more.pop() ?? LAST_SECTOR;
    tableSectors.push(...more);
  }
  const next = tableSectors.slice(0, needed).flatMap((at) => numbersIn(sector(at)));
  const stream = (start: number): Buffer => chained(start, next, sector);

  const directory = stream(file.readUInt32LE(48));
  for (let at = 0; at + ENTRY <= directory.length; at += ENTRY) {
    if (!name.test(directory.toString('utf16le', at, at + 64).split('\0')[0])) continue;
    const [start, length] = [directory.readUInt32LE(at + 116), directory.readUInt32LE(at + 120)];
    const mini = length < MINI_STREAM_BELOW && stream(directory.readUInt32LE(116));
    const content = mini
      ? chained(start, numbersIn(stream(file.readUInt32LE(60))), (i) =>
          mini.subarray(i * MINI_SECTOR, (i + 1) * MINI_SECTOR),
        )
      : stream(start);
    if (content.length < length) throw new RangeError('a stream is cut short');
    return content.subarray(0, length);
  }
  return undefined;
}
