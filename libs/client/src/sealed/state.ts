import { randomUUID } from 'node:crypto';
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { NetroundError } from '../errors';

const keptList = z.object({
  symbols: z.array(z.string()),
  weights: z.array(z.number()),
  bound: z.number(),
  change: z.enum(['amend', 'unexplained']).optional(),
});
export type KeptList = z.output<typeof keptList>;

/** The Python client reads and writes the same. */
const state = z.object({
  /** Each list that was put into a sum, by round. The service says which of them were counted. */
  lists: z.record(z.string(), keptList),
  /** The sum under way, and its secrets. */
  attempt: z
    .object({
      round: z.int(),
      final: z.boolean(),
      secrets: z.string(),
      shares: z.string().optional(),
      survivors: z.array(z.int()).optional(),
    })
    .optional(),
});
export type State = z.output<typeof state>;

const defaultFolder = ({ NETROUND_STATE_DIR, XDG_STATE_HOME } = process.env): string =>
  NETROUND_STATE_DIR || join(XDG_STATE_HOME || join(homedir(), '.local', 'state'), 'netround');

/** What a manager keeps of one sealed rebalance. Nobody else has its lists, so they are on disk before they are used. */
export class StateFile {
  readonly path: string;
  /** The file as this process last saw it. */
  private seen?: string;

  constructor(rebalanceId: string, seat: number, folder = defaultFolder()) {
    this.path = join(folder, `${encodeURIComponent(rebalanceId)}-${seat}.json`);
  }

  async read(): Promise<State> {
    this.seen = await this.text();
    try {
      return this.seen === undefined ? { lists: {} } : state.parse(JSON.parse(this.seen));
    } catch {
      throw new NetroundError(0, 'state_lost', `${this.path} is damaged. Restore it from a copy.`);
    }
  }

  /** A crash leaves the old state or the new, and never half of one. What another process wrote is never replaced. */
  async write(value: State): Promise<void> {
    const [draft, text] = [`${this.path}.${randomUUID()}.tmp`, JSON.stringify(value)];
    const found = await this.text();
    if (found !== undefined && found !== this.seen) {
      throw new NetroundError(0, 'state_in_use', `Another process has written ${this.path}. Run one for each manager.`);
    }
    await mkdir(dirname(this.path), { recursive: true, mode: 0o700 });
    await writeFile(draft, text, { mode: 0o600, flush: true });
    await rename(draft, this.path);
    this.seen = text;
  }

  private text(): Promise<string | undefined> {
    return readFile(this.path, 'utf8').catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ENOENT') throw error;
      return undefined;
    });
  }
}
