import { readFile } from 'node:fs/promises';
import { PortfolioError } from '../errors';
import { parseScenario } from './parse';
import type { Scenario } from './schema';

/** Reads and validates a scenario file, in UTF-8 or UTF-16, with or without a byte-order mark. */
export async function readScenario(path: string): Promise<Scenario> {
  try {
    return parseScenario(JSON.parse(decode(await readFile(path))));
  } catch (error) {
    throw new PortfolioError('invalid_scenario', `${path}: ${reasonOf(error as NodeJS.ErrnoException)}`);
  }
}

/** JSON starts with an ASCII character, so a zero among the first two bytes gives UTF-16 away even without a mark. */
function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const encoding = first === 0xff || second === 0 ? 'utf-16le' : first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8';
  const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  if (text.trim() === '') throw new Error('the file is empty');
  return text;
}

function reasonOf(error: NodeJS.ErrnoException): string {
  if (error instanceof SyntaxError) return `is not valid JSON (${error.message})`;
  if (error.code === 'ENOENT') return 'there is no such file';
  if (error.code === 'EISDIR') return 'is a folder, not a scenario file';
  if (error.code === 'ERR_ENCODING_INVALID_ENCODED_DATA') return 'is not UTF-8 or UTF-16 text; save it as UTF-8';
  return error.message;
}
