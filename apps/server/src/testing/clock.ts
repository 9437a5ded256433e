import { DateTime } from 'luxon';
import { afterAll, beforeAll, vi } from 'vitest';

/** `newYork('2026-03-02 15:40')` is that instant. */
export const newYork = (time: string) => DateTime.fromSQL(time, { zone: 'America/New_York' }).toJSDate();

/**
 * Lets the tests of a file set the date of this process, and so of the services in it. The clock runs on from there
 * at its true speed, and timers, PostgreSQL and the queue stay real.
 */
export function useClock(start: string) {
  const RealDate = Date;
  let offset = 0;
  const now = () => RealDate.now() + offset;
  const set = (time: string, plusMs = 0) => void (offset = newYork(time).getTime() + plusMs - RealDate.now());

  beforeAll(() => {
    const shifted = new Proxy(RealDate, {
      construct: (target, given, newTarget) => Reflect.construct(target, given.length ? given : [now()], newTarget),
      get: (target, key) => (key === 'now' ? now : Reflect.get(target, key)),
    });
    vi.stubGlobal('Date', shifted);
    set(start);
  });
  afterAll(() => void vi.unstubAllGlobals());
  return { set };
}

/** Waits until `check` stops throwing, and gives its answer. */
export const eventually = <T>(check: () => T | Promise<T>) => vi.waitFor(check, { timeout: 30_000, interval: 20 });
