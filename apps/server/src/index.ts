export { backup } from './backup/backup';
export { restore } from './backup/restore';
export { type RunningServer, type ServerOptions, startServer } from './server';
export type { ServerFlags } from './platform/config';
