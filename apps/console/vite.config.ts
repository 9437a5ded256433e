import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

const service = 'http://127.0.0.1:8080';

export default defineConfig({
  plugins: [react()],
  logLevel: 'warn',
  build: { assetsInlineLimit: 0, reportCompressedSize: false, chunkSizeWarningLimit: 2000, license: true },
  // `npx vite apps/console` reloads on every edit, in front of `npm start`.
  server: { proxy: { '/graphql': { target: service, ws: true }, '/v1': { target: service } } },
});
