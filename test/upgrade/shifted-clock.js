// Loaded into a netround process, it shifts the date by the milliseconds in the file CLOCK_FILE, and follows that file.
import { readFileSync } from 'node:fs';

const RealDate = Date;
const readOffset = () => Number(readFileSync(process.env.CLOCK_FILE, 'utf8'));
let offset = readOffset();
setInterval(() => (offset = readOffset()), 50).unref();

const now = () => RealDate.now() + offset;
globalThis.Date = new Proxy(RealDate, {
  construct: (target, given, newTarget) => Reflect.construct(target, given.length ? given : [now()], newTarget),
  get: (target, key) => (key === 'now' ? now : Reflect.get(target, key)),
});
