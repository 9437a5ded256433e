export { type RunningServer, type ServerOptions, startServer } from './server';
export type { ServerFlags } from './platform/config';
