import { randomBytes, randomUUID } from 'node:crypto';
import { link, mkdir, readFile, rename, unlink, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { NetroundError } from '../errors';

const keptList = z.object({
  symbols: z.array(z.string()),
  weights: z.array(z.number()),
  bound: z.number(),
  change: z.enum(['amend', 'unexplained']).optional(),
  maxMove: z.number().optional(),
  /** What was added to it in the sum. A list that an older client kept has none. */
  blur: z.object({ lines: z.array(z.number()), bound: z.number() }).optional(),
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
    const text = JSON.stringify(value);
    const found = await this.text();
    if (found !== undefined && found !== this.seen) {
      throw new NetroundError(0, 'state_in_use', `Another process has written ${this.path}. Run one for each manager.`);
    }
    await replace(this.path, text);
    this.seen = text;
  }

  /** The folder's secret for blurring lists, made on first use. A list keeps its blur, so a lost key spoils no sum. */
  async blurKey(): Promise<Buffer> {
    const path = join(dirname(this.path), 'blur.key');
    if (!(await contents(path))) await create(path, randomBytes(KEY_BYTES));
    const found = await contents(path);
    if (found?.length === KEY_BYTES) return found;
    await replace(path, randomBytes(KEY_BYTES));
    return readFile(path);
  }

  private async text(): Promise<string | undefined> {
    return (await contents(this.path))?.toString();
  }
}

const KEY_BYTES = 32;

async function replace(path: string, data: string | Buffer): Promise<void> {
  const draft = `${path}.${randomUUID()}.tmp`;
  await mkdir(dirname(path), { recursive: true, mode: 0o700 });
  await writeFile(draft, data, { mode: 0o600, flush: true });
  await rename(draft, path);
}

/** Of several that start at once, the first wins. On a file system without links it does nothing. */
async function create(path: string, data: Buffer): Promise<void> {
  const draft = `${path}.${randomUUID()}.new`;
  await replace(draft, data);
  await link(draft, path).catch(() => undefined);
  await unlink(draft);
}

const contents = (path: string): Promise<Buffer | undefined> =>
  readFile(path).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw error;
    return undefined;
  });
