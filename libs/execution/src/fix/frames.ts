import { checksumOf, SOH } from './wire';

/** A message found in a log: its body with SOH between the fields, or why it cannot be trusted. */
export type Frame = { readonly start: number; readonly end: number } & ({ body: string } | { fault: string });

export const BEGIN_STRING = /8=FIXT?\.\d\.\d/;

/** Whatever stands between BeginString and BodyLength is the delimiter: SOH, or what a log shows for it. */
const HEADER = /(8=FIXT?\.\d\.\d)([^\r\n=]{1,8}?)9=(\d{1,9})\2/y;

/** A MsgType or a CheckSum outside any message is what is left of one that lost its start. */
const REMNANT = /(?:\cA|\||\^A)(?:35=\w|10=\d{3})/;

/** A log with this many damaged messages is refused without reading on. */
const MAX_DAMAGED = 1000;

/** The messages in a log, however they are separated. `log` has one character for each byte. */
export function* framesIn(log: string): Generator<Frame> {
  for (let at = 0, damaged = 0; at < log.length && damaged < MAX_DAMAGED;) {
    const start = nextStart(log, at);
    const remnant = log.slice(at, start).search(REMNANT);
    if (remnant >= 0) yield { start: at + remnant, end: start, fault: 'this message has lost its start, 8=FIX.4.4' };
    if (start === log.length) return;
    const frame = frameAt(log, start);
    yield frame;
    at = frame.end;
    if ('fault' in frame) damaged++;
  }
}

function nextStart(log: string, from: number): number {
  const offset = log.slice(from).search(BEGIN_STRING);
  return offset < 0 ? log.length : from + offset;
}

function frameAt(log: string, start: number): Frame {
  HEADER.lastIndex = start;
  const header = HEADER.exec(log);
  const next = nextStart(log, start + 1);
  if (!header) return { start, end: next, fault: 'BodyLength (9) must follow BeginString (8)' };

  const [{ length: headerLength }, beginString, delimiter, declared] = header;
  const bodyStart = start + headerLength;
  // BodyLength comes first, since a text field may quote another message. It misses if the delimiter is longer than SOH.
  const trailer = `${delimiter}10=`;
  const expected = bodyStart + Number(declared) - 1;
  const isAsDeclared = delimiter.length === 1 && log.startsWith(trailer, expected);
  const offset = isAsDeclared ? expected - bodyStart : log.slice(bodyStart, next).indexOf(trailer);
  if (offset < 0) return { start, end: next, fault: 'the message is cut short: it has no CheckSum (10)' };

  const bodyEnd = bodyStart + offset + delimiter.length;
  const end = bodyEnd + '10=000'.length;
  const body = withSoh(log.slice(bodyStart, bodyEnd), delimiter);
  if (body.length !== Number(declared)) {
    return { start, end, fault: `BodyLength (9) is ${Number(declared)}, but the body has ${body.length} bytes` };
  }
  const checksum = checksumOf(`${beginString}${SOH}9=${declared}${SOH}${body}`);
  const stated = log.slice(end - 3, end);
  // A few tools sum the delimiter that they print.
  if (stated === checksum || stated === checksumOf(log.slice(start, bodyEnd))) return { start, end, body };
  return { start, end, fault: `CheckSum (10) should be ${checksum}, so the message was altered` };
}

/** A printed delimiter that no tag follows is part of a text. */
function withSoh(printed: string, delimiter: string): string {
  if (delimiter === SOH) return printed;
  const parts = printed.slice(0, -delimiter.length).split(delimiter);
  return parts.map((part, i) => (i === 0 ? '' : /^\d+=/.test(part) ? SOH : delimiter) + part).join('') + SOH;
}
