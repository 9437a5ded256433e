export { backup } from './operating/backup/backup';
export { restore } from './operating/backup/restore';
export { type RunningServer, type ServerOptions, startServer } from './server';
export type { ServerFlags } from './platform/config';
