import { chmod } from 'node:fs/promises';
import { defineConfig } from 'vite';

/** Builds what runs on Node into `dist/`. Dependencies stay in `node_modules`. */
export default defineConfig({
  resolve: { tsconfigPaths: true },
  plugins: [{ name: 'executable', writeBundle: () => chmod('dist/netround.js', 0o755) }],
  logLevel: 'warn',
  build: {
    ssr: true,
    target: 'node20',
    sourcemap: true,
    rolldownOptions: {
      input: {
        netround: 'apps/cli/src/main.ts',
        'backtest-worker': 'libs/backtest/src/threads/worker.ts',
        client: 'libs/client/src/index.ts',
        'planner-thread': 'apps/server/src/trading/rounds/planner.thread.ts',
        'reader-thread': 'apps/server/src/platform/files/reader.thread.ts',
        portfolio: 'libs/portfolio/src/index.ts',
      },
      output: { chunkFileNames: 'chunks/[name]-[hash].js' },
    },
  },
});
