import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { quote } from '../errors';
import type { Reading } from './sheet';

const BYTE_ORDER_MARKS = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

/** Bytes as text. A byte-order mark decides, then the option, then the bytes themselves. */
export function decode(bytes: Buffer, { options, report }: Reading): string {
  const start = bytes.toString('hex', 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1];
  const known = marked ?? options.encoding ?? unmarkedUtf16(bytes) ?? (isMostlyUtf8(bytes) ? 'utf-8' : undefined);
  const encoding = known ?? 'windows-1252';
  if (!iconv.encodingExists(encoding)) {
    return report.refuse({ option: 'encoding', message: `the option encoding cannot be ${quote(encoding)}` });
  }

  const text = iconv.decode(bytes, encoding);
  // DOS programs end a file with Ctrl-Z, and some others pad it with zeros.
  let end = text.length;
  while (end > 0 && '\0\x1a'.includes(text[end - 1])) end--;
  if (text.lastIndexOf('\0', end - 1) >= 0) report.refuse({ message: 'this is neither text nor an xlsx workbook' });

  if (!known) {
    const at = text.search(/[^\0-\x7f]/);
    const sample = quote(text.slice(Math.max(0, at - 8), at + 8));
    report.warn(`not UTF-8, so read as Windows-1252. If ${sample} looks wrong, set the option encoding`);
  }
  return text.slice(0, end);
}

/** A stray byte must not turn the rest into another code page. It becomes U+FFFD, a fault if its cell is read. */
function isMostlyUtf8(bytes: Buffer): boolean {
  if (isUtf8(bytes)) return true;
  const beyondAscii = bytes.toString('utf8', 0, 1 << 20).match(/[^\0-\x7f]/g) ?? [];
  return beyondAscii.filter((character) => character === '\ufffd').length < beyondAscii.length / 3;
}

/** Latin text in UTF-16 has a zero in every other byte. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, 400);
  const zeros = [0, 0];
  sample.forEach((byte, i) => (zeros[i % 2] += Number(byte === 0)));
  if (Math.abs(zeros[0] - zeros[1]) <= sample.length / 4) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}
