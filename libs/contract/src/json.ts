/**
 * The text of JSON saved as UTF-8 or UTF-16, with or without a byte-order mark. JSON starts with an ASCII character, so
 * a zero among the first two bytes gives UTF-16 away. Bytes in any other encoding throw a `TypeError`.
 */
export function decodeJson(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const encoding = first === 0xff || second === 0 ? 'utf-16le' : first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding, { fatal: true }).decode(bytes);
}
