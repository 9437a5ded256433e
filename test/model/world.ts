import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'vitest';
import { backup } from '../../apps/server/src/operating/backup/backup';
import { restore } from '../../apps/server/src/operating/backup/restore';
import { newFirm } from '../../apps/server/src/testing/firm';
import { newDatabase, type Service, startService } from '../../apps/server/src/testing/service';
import { MANAGERS, type Model, MOST_SHARES, SYMBOLS } from './model';

const PRICE = 50;
const PARTICIPATION = 0.05;

export const assetsWith = (positions = {}, halts = {}) =>
  SYMBOLS.map((symbol) => ({
    symbol,
    price: PRICE,
    spread: 0.001,
    dailyVolatility: 0.02,
    dollarVolume: (MOST_SHARES * PRICE) / PARTICIPATION,
    position: positions[symbol],
    halted: halts[symbol],
  }));

const at = (DATABASE_URL: string) => ({ dataDir: '', env: { DATABASE_URL } });

/** The real service, and all that a restore does not take back. */
export class World {
  /** What the broker was told that each order id means. */
  readonly broker = new Map<string, string>();
  /** The model as it was at the last backup. */
  saved?: Model;
  executions = 0;

  private constructor(
    private service: Service,
    private readonly firm: Awaited<ReturnType<typeof newFirm>>,
    private readonly folder: string,
  ) {}

  static async start() {
    const service = await startService();
    const firm = await newFirm(service, { navs: MANAGERS.map(() => 1e6), limits: { participation: PARTICIPATION } });
    return new World(service, firm, await mkdtemp(join(tmpdir(), 'netround-model-')));
  }

  get admin() {
    return this.as(this.firm.admin);
  }

  get desk() {
    return this.as(this.firm.desk);
  }

  manager(i: number) {
    return Object.assign(this.as(this.firm.managers[i]), { id: this.firm.managers[i].id });
  }

  async backUp(model: Model) {
    await rm(this.file, { force: true });
    await backup(this.file, at(this.service.databaseUrl));
    this.saved = structuredClone(model);
  }

  async restore() {
    await this.verify();
    await this.service.stop();
    const databaseUrl = await newDatabase();
    await restore(this.file, at(databaseUrl));
    this.service = await startService({ databaseUrl });
  }

  async verify() {
    expect(await this.admin.auditVerification()).toMatchObject({ ok: true, uncommitted: 0 });
  }

  async stop() {
    await this.service.stop();
    await rm(this.folder, { recursive: true });
  }

  private get file() {
    return join(this.folder, 'a.backup');
  }

  private as({ options }) {
    return this.service.operator.withKey(options.apiKey);
  }
}
