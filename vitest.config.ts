import { defineConfig } from 'vitest/config';

const project = (name: string, include: string[], more = {}) => ({
  extends: true as const,
  test: { name, include, ...more },
});

/** `npm test` runs `libs` and `apps`, which need only Node. The others are checks with their own commands. */
export default defineConfig({
  // Vite would pick graphql's ES build, and Node its CommonJS one. Two copies do not know each other's types.
  resolve: { tsconfigPaths: true, alias: [{ find: /^graphql$/, replacement: 'graphql/index.js' }] },
  test: {
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 60_000,
    projects: [
      project('libs', ['libs/**/*.test.ts'], { isolate: false }),
      project('apps', ['apps/**/*.test.ts'], { isolate: false, globalSetup: 'apps/server/src/testing/postgres.ts' }),
      project('browser', ['test/browser/*.check.ts'], {
        globalSetup: 'apps/server/src/testing/postgres.ts',
        testTimeout: 300_000,
      }),
      project('cli', ['test/cli/*.check.ts'], { globalSetup: 'apps/server/src/testing/postgres.ts' }),
      project('redis', ['test/redis/*.check.ts'], { globalSetup: 'apps/server/src/testing/postgres.ts' }),
      project('model', ['test/model/*.check.ts'], {
        globalSetup: 'apps/server/src/testing/postgres.ts',
        testTimeout: 1_800_000,
      }),
      project('faults', ['test/faults/*.check.ts'], { fileParallelism: false }),
      project('guide', ['test/guide/*.check.ts'], { testTimeout: 300_000 }),
      project('upgrade', ['test/upgrade/*.check.ts'], { testTimeout: 600_000 }),
      project('openapi', ['test/openapi/*.check.ts'], {
        globalSetup: 'apps/server/src/testing/postgres.ts',
        testTimeout: 1_800_000,
      }),
      project('package', ['test/package/*.check.ts'], { testTimeout: 300_000 }),
      project('reference', ['test/reference/*.check.ts'], {
        globalSetup: 'apps/server/src/testing/postgres.ts',
        testTimeout: 600_000,
      }),
    ],
  },
});
