export * from './adjust';
export * from './refusal';
export * from './parse';
export * from './size';
export * from './flexibility';
export * from './targets';
