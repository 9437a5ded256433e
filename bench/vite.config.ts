import { defineConfig } from 'vite';

/** The benchmarks are bundled as the product is, but outside `dist/`, so that they are never packed with it. */
export default defineConfig({
  resolve: { tsconfigPaths: true },
  logLevel: 'warn',
  build: {
    ssr: true,
    target: 'node20',
    outDir: '.nx/bench',
    rolldownOptions: { input: { main: 'bench/main.ts', bare: 'bench/service/bare.ts' } },
  },
});
