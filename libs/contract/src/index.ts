export * from './faults';
export * from './market';
export * from './primitives';
