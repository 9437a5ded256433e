const [MINUTE, HOUR] = [60, 3600];

/** Seconds before each retry. The first few fit inside a round, and the rest outlast a night's outage. */
const WAITS = [1, 5, 30, 2 * MINUTE, 10 * MINUTE, 30 * MINUTE, 2 * HOUR, 5 * HOUR, 8 * HOUR, 10 * HOUR];

/** When to try again after so many failures in a row, if at all. Up to a tenth is added, to spread a backlog. */
export function retryAt(failures: number, now: Date): Date | null {
  if (failures > WAITS.length) return null;
  return new Date(now.getTime() + WAITS[failures - 1] * 1000 * (1 + Math.random() / 10));
}
