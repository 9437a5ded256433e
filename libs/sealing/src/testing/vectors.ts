import { readFileSync } from 'node:fs';

/** Made by the Python client, whose tests reproduce them too. */
export const VECTORS = JSON.parse(readFileSync(new URL('../../test-vectors.json', import.meta.url), 'utf8'));
