import { open } from 'node:fs/promises';
import { createInterface } from 'node:readline';

/**
 * The entries of an exported audit log. JSON Lines is read as a stream, since a year's log can outgrow a string.
 * One JSON array, or one saved page of `GET /v1/audit`, is read whole.
 */
export async function* entriesIn(path: string): AsyncGenerator<unknown> {
  const file = await open(path).catch((cause: Error) => {
    throw new Error(`Cannot read ${path}: ${cause.message}`, { cause });
  });
  const { buffer: mark } = await file.read(Buffer.alloc(2), 0, 2, 0);
  // PowerShell's > writes UTF-16.
  const encoding = mark.equals(Buffer.from([0xff, 0xfe])) ? 'utf16le' : 'utf8';
  const input = file.createReadStream({ encoding, start: 0 });

  let document: string[] | undefined;
  let isFirst = true;
  for await (const raw of createInterface({ input, crlfDelay: Infinity })) {
    const line = raw.trim();
    if (line === '') continue;
    if (isFirst && /^(\[|\{$|\{\s*"items")/.test(line)) document = [];
    isFirst = false;
    if (document) document.push(line);
    else yield parse(line);
  }
  if (!document) return;
  const whole = parse(document.join('\n')) as unknown[] | { items?: unknown[] } | undefined;
  const entries = Array.isArray(whole) ? whole : whole?.items;
  if (!Array.isArray(entries)) throw new Error(`${path} is neither JSON Lines nor a JSON list of audit entries.`);
  yield* entries;
}

/** A line that is not JSON is an altered entry like any other, and the check names it. */
function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
