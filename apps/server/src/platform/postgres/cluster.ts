import { type ChildProcess, spawn, type SpawnOptions } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { closeSync, constants, existsSync, openSync } from 'node:fs';
import { access, chown, mkdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { type Binaries, findBinaries } from './binaries';
import { freePort } from './free-port';
import { dropMisleadingLock } from './lock-file';

const USER = 'netround';
/** PostgreSQL refuses to run as root, so root runs it as `nobody`. */
const NOBODY = 65534;
const isRoot = process.getuid?.() === 0;

const SETTINGS = {
  listen_addresses: '127.0.0.1',
  unix_socket_directories: '',
  max_connections: 200,
  // A refused statement or row could hold a manager's list.
  log_min_error_statement: 'panic',
  log_error_verbosity: 'terse',
};

const WHY_UNUSABLE: Record<string, string> = {
  EACCES: 'this user has no permission',
  ENOTDIR: 'it, or a part of its path, is a file',
  ENOENT: 'no folder can be made there',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
};

/** The files of the embedded database under a data directory, and the programs that make and run them. */
export class Cluster {
  private readonly folder: string;
  private readonly passwordFile: string;
  private binaries?: Binaries;
  readonly logFile: string;

  constructor(readonly dataDir: string) {
    this.folder = resolve(dataDir, 'postgres');
    this.passwordFile = resolve(dataDir, 'postgres.password');
    this.logFile = resolve(dataDir, 'postgres.log');
  }

  /** The server that the lock file names, alive or not. */
  async postmaster(): Promise<{ pid: number; url: string } | undefined> {
    const lines = await readFile(join(this.folder, 'postmaster.pid'), 'utf8').catch(() => '');
    const [pid, , , port] = lines.split('\n').map(Number);
    return pid > 0 && port > 0 ? { pid, url: await this.url(port) } : undefined;
  }

  get exists(): boolean {
    return existsSync(this.folder);
  }

  /** Makes the data directory and the cluster, where they are missing. */
  async prepare(): Promise<void> {
    try {
      await makeFolder(resolve(this.dataDir));
      await access(`${this.dataDir}/.`, constants.R_OK | constants.W_OK | constants.X_OK);
    } catch (cause) {
      const { code = '', message } = cause as NodeJS.ErrnoException;
      const why = WHY_UNUSABLE[code] ?? message;
      throw new Error(`Cannot write to the data directory ${this.dataDir}: ${why}. Choose another with --data-dir.`, {
        cause,
      });
    }
    if (this.exists) return;
    await this.create().catch(async (error: unknown) => {
      await this.releaseBinaries();
      throw error;
    });
  }

  /** Starts a server in its own process group, so that Ctrl-C reaches the service first. */
  async start(port?: number): Promise<{ server: ChildProcess; url: string }> {
    await dropMisleadingLock(join(this.folder, 'postmaster.pid'));
    port ??= await freePort();
    const settings = Object.entries({ ...SETTINGS, port }).flatMap(([name, value]) => ['-c', `${name}=${value}`]);
    const server = await this.run('postgres', this.folder, settings, { detached: true });
    server.unref();
    return { server, url: await this.url(port) };
  }

  async releaseBinaries(): Promise<void> {
    await this.binaries?.release();
    this.binaries = undefined;
  }

  async failure(what: string): Promise<Error> {
    const log = await readFile(this.logFile, 'utf8').catch(() => '');
    return new Error(`${what}. The end of ${this.logFile}:\n${log.trimEnd().split('\n').slice(-5).join('\n')}`);
  }

  /** Builds the cluster beside its place and then moves it there, so that an interrupted start leaves no half of one. */
  private async create(): Promise<void> {
    const draft = `${this.folder}.new`;
    await rm(draft, { recursive: true, force: true });
    await mkdir(join(draft, 'data'), { recursive: true, mode: 0o700 });
    const password = randomBytes(24).toString('hex');
    await writeFile(this.passwordFile, password, { mode: 0o600 });
    await writeFile(join(draft, 'password'), password, { mode: 0o600 });
    if (isRoot) await Promise.all(['', 'data', 'password'].map((name) => chown(join(draft, name), NOBODY, NOBODY)));

    const options = ['--username', USER, '--pwfile', '../password', '--auth', 'scram-sha-256'];
    const initdb = await this.run('initdb', join(draft, 'data'), [...options, '--encoding', 'UTF8', '--locale', 'C']);
    const [code] = (await once(initdb, 'exit')) as [number | null];
    if (code !== 0) throw await this.failure('The embedded database could not be created');
    await rename(join(draft, 'data'), this.folder);
    await rm(draft, { recursive: true });
  }

  private async run(program: string, data: string, args: string[], options: SpawnOptions = {}): Promise<ChildProcess> {
    this.binaries ??= await findBinaries({ forAnotherUser: isRoot });
    const owner = await stat(data);
    const user = isRoot ? { uid: owner.uid || NOBODY, gid: owner.gid || NOBODY } : {};
    // That user may not be allowed through the parents of the data folder, as under /root. Reaching it as the
    // working directory goes through none of them, and leaves their permissions as they are.
    const path = isRoot && process.platform === 'linux' ? '/proc/self/cwd' : data;
    const log = openSync(this.logFile, 'a', 0o600);
    const child = spawn(join(this.binaries.folder, program), ['-D', path, ...args], {
      cwd: data,
      env: { PATH: process.env.PATH, SystemRoot: process.env.SystemRoot, LC_ALL: 'C', TZ: 'UTC' },
      stdio: ['ignore', log, log],
      ...user,
      ...options,
    });
    closeSync(log);
    await once(child, 'spawn');
    return child;
  }

  private async url(port: number): Promise<string> {
    const password = await readFile(this.passwordFile, 'utf8');
    return `postgresql://${USER}:${password}@127.0.0.1:${port}/postgres`;
  }
}

/** Node's own `recursive` never returns where a folder exists but can hold no new one, as /proc. */
async function makeFolder(path: string): Promise<void> {
  if (existsSync(path) || path === dirname(path)) return;
  await makeFolder(dirname(path));
  await mkdir(path, { mode: 0o700 }).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'EEXIST') throw error;
  });
}
