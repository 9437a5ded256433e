export type * from '@netround/contract';
export { type OwnAllocation, ownAllocations } from './allocations';
export type { Failure, OnError } from './answers';
export { NetroundClient } from './client';
export { type DryRun, dryRun, type DryRunOptions } from './dry-run';
export { hasCode, NetroundError } from './errors';
export { type JoinOptions, joinRebalance, type JoinResult, nextRebalance, type Strategy, type Turn } from './join';
export { untilAnswered } from './polling';
export { type ClientOptions, FileBody } from './transport';
