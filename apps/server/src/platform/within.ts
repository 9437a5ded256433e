/** How long a health check waits for the database or the queue. */
export const PROBE_MS = 2000;

/** Whether `work` succeeds within `ms`. Work that takes longer is left to itself. */
export function succeedsWithin(ms: number, work: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, ms, false);
    void work
      .then(
        () => resolve(true),
        () => resolve(false),
      )
      .finally(() => clearTimeout(timer));
  });
}
