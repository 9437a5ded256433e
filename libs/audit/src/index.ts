export * from './chain';
export * from './records';
export * from './verify';
