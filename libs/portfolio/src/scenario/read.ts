import { readFile } from 'node:fs/promises';
import { decodeJson } from '@netround/contract';
import { PortfolioError } from '../errors';
import { parseScenario } from './parse';
import type { Scenario } from './schema';

/** Reads and validates a scenario file, in UTF-8 or UTF-16, with or without a byte-order mark. */
export async function readScenario(path: string): Promise<Scenario> {
  try {
    const text = decodeJson(await readFile(path));
    if (text.trim() === '') throw new Error('the file is empty');
    return parseScenario(JSON.parse(text));
  } catch (error) {
    throw new PortfolioError('invalid_scenario', `${path}: ${reasonOf(error as NodeJS.ErrnoException)}`);
  }
}

function reasonOf(error: NodeJS.ErrnoException): string {
  if (error instanceof SyntaxError) return `is not valid JSON (${error.message})`;
  if (error.code === 'ENOENT') return 'there is no such file';
  if (error.code === 'EISDIR') return 'is a folder, not a scenario file';
  if (error.code === 'ERR_ENCODING_INVALID_ENCODED_DATA') return 'is not UTF-8 or UTF-16 text; save it as UTF-8';
  return error.message;
}
