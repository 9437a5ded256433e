import { defineConfig } from 'vitest/config';

const project = (name: string, include: string[], more = {}) => ({
  extends: true as const,
  test: { name, include, ...more },
});

/** `npm test` runs `libs` and `apps`, which need only Node. The others are checks with their own commands. */
export default defineConfig({
  resolve: { tsconfigPaths: true },
  test: {
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 60_000,
    projects: [
      project('libs', ['libs/**/*.test.ts'], { isolate: false }),
      project('apps', ['apps/**/*.test.ts'], { isolate: false, globalSetup: 'apps/server/src/testing/postgres.ts' }),
      project('redis', ['test/redis/*.check.ts'], { globalSetup: 'apps/server/src/testing/postgres.ts' }),
      project('guide', ['test/guide/*.check.ts'], { testTimeout: 300_000 }),
      project('reference', ['test/reference/*.check.ts'], { testTimeout: 600_000 }),
    ],
  },
});
