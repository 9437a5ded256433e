import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const require = createRequire(import.meta.url);

export const { version: VERSION } = require('netround/package.json') as { version: string };

/** A path inside the package, whether it runs from a checkout, a build or an install. */
export const packagePath = (...parts: string[]): string =>
  join(dirname(require.resolve('netround/package.json')), ...parts);
