export type * from '@netround/contract';
export { NetroundClient } from './client';
export { NetroundError } from './errors';
export { joinRebalance, nextRebalance, type Strategy, type Turn, untilAnswered } from './join';
export { type ClientOptions, FileBody } from './transport';
