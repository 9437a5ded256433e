export * from './adjust';
export * from './refusal';
export * from './parse';
export * from './size';
