export * from './blur';
export * from './errors';
export * from './inputs';
export * from './messages';
export * from './orders';
export * from './party';
export * from './unmask';
export { add } from './words';
