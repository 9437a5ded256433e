import { auditEntry, type Verification } from '@netround/contract';
import { GENESIS, hashOf } from './chain';
import { type CloseRound, Mismatch, Replay } from './replay';

export interface VerifyOptions {
  /** A hash kept from before. The log must contain it: a chain cannot show by itself that its end was cut off. */
  readonly head?: string;
  readonly closeRound?: CloseRound;
}

/** Checks a firm's log from its first entry: each link of the hash chain, then the planner's arithmetic. */
export async function verifyLog(
  entries: AsyncIterable<unknown> | Iterable<unknown>,
  options: VerifyOptions = {},
): Promise<Verification> {
  const replay = new Replay(options.closeRound);
  let [sound, head] = [0, GENESIS];
  let sawHead = options.head === undefined;
  const verdict = (message?: string): Verification => ({
    ok: message === undefined,
    entries: sound,
    rebalances: replay.rebalances,
    signals: replay.signals,
    head,
    fault: message === undefined ? null : { sequence: sound + 1, message },
  });

  for await (const candidate of entries) {
    const entry = auditEntry.safeParse(candidate).data;
    if (!entry) return verdict('It is not an audit entry.');
    const { hash, ...content } = entry;
    if (entry.sequence !== sound + 1) return verdict(`It is missing: entry ${entry.sequence} stands in its place.`);
    if (hashOf(content) !== hash) return verdict('Its content does not match its hash.');
    if (entry.previousHash !== head) return verdict(`It does not follow entry ${sound}: one of the two was replaced.`);
    try {
      await replay.check(entry);
    } catch (error) {
      if (error instanceof Mismatch) return verdict(error.message);
      throw error;
    }
    [sound, head] = [entry.sequence, hash];
    sawHead ||= hash === options.head;
  }
  if (sound === 0) return verdict('It is missing: the log is empty.');
  return verdict(sawHead ? undefined : 'The log never reaches the expected head: it was cut short or rewritten.');
}
