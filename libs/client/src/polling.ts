/** Short enough for proxies, which often cut a connection that is idle for a minute. */
const POLL_SECONDS = 25;

/** Repeats a long poll until it has an answer. */
export async function untilAnswered<T>(poll: (waitSeconds: number) => Promise<T | undefined>): Promise<T> {
  for (;;) {
    const answer = await poll(POLL_SECONDS);
    if (answer !== undefined) return answer;
  }
}
