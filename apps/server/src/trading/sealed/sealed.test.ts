import { readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { ownAllocations } from '@netround/client';
import { bySymbol, list, wishing } from '../../testing/firm';
import { NAVS, sealedFirm, WISHES } from '../../testing/sealed';
import { call, useService } from '../../testing/service';

const service = useService();

/** Sums give only a floor for what the lists would cost with nothing crossed. */
const DIFFERENT = ['id', 'unnetted', 'crossing', 'isCrossingAtLeast'];

/** The same, with every fraction allowed to differ by 5e-6, for the blur. */
const near = (value) =>
  JSON.parse(JSON.stringify(value), (key, part) =>
    DIFFERENT.includes(key) ? expect.anything() : typeof part === 'number' ? expect.closeTo(part, 5) : part,
  );

describe('a sealed rebalance', () => {
  it('ends as an open one does, on a round before the last too, and replays from its audit log', async () => {
    const firm = await sealedFirm(service, { costWeight: 1 });
    const erratic = (turn) => (turn.round < 2 ? wishing(WISHES[0])(turn) : list({ AAA: 0.002 }));
    const run = async (sealed: boolean) => {
      const id = await firm.open({ sealed, rounds: 2, settle: 'best' });
      const own = await Promise.all([firm.run(id, 0, undefined, erratic), firm.runAll(id, [1, 2, 3])]);
      const rounds = (await firm.desk.rounds(id)).rounds.map(({ answered, summary }) => [answered.sort(), summary]);
      return { own, rounds, result: (await firm.desk.result(id))! };
    };
    const [open, sealed] = [await run(false), await run(true)];

    expect(sealed).toEqual(near(open));
    expect(sealed.result.settlement!.round).toBe(1);
    expect((await call(firm.auditor, 'GET', '/v1/audit/verification')).body).toMatchObject({ ok: true, signals: 4 });
  });

  it('leaves no list in any table or log line, in any form that an open one would', async () => {
    const firm = await sealedFirm(service);
    const id = await firm.open();
    // Amounts that no other test of this database has sent in the open.
    const marked = WISHES.map((wish) => Object.fromEntries(Object.entries(wish).map(([s, x]) => [s, x / Math.PI])));
    const runAll = (id: string) =>
      Promise.all(marked.map((wish, seat) => firm.run(id, seat, undefined, wishing(wish))));
    await runAll(id);
    await firm.desk.release(id);

    const forms = readdirSync(firm.stateDir)
      .filter((name) => name.endsWith('.json'))
      .flatMap((name) => {
        const seat = Number(/-(\d+)\.json$/.exec(name)![1]);
        const { lists } = JSON.parse(readFileSync(join(firm.stateDir, name), 'utf8'));
        // Only one manager trades BRK.B, so there the net is its list: no protocol can help that.
        const shared = [0, 1].map((k) => lists[k].weights.filter((_, i) => lists[k].symbols[i] !== 'BRK.B'));
        const hex = (vector) => Buffer.from(vector.buffer).toString('hex');
        const word = (x: number) => BigInt(Math.trunc((NAVS[seat] / 1e7) * x * 2 ** 52));
        return shared[0].flatMap((x: number, i: number) => [
          ...[x, shared[1][i]].flatMap((y) => [String(y), hex(Float64Array.of(y)), hex(BigInt64Array.of(word(y)))]),
          hex(BigInt64Array.of(word(shared[1][i]) - word(x))),
        ]);
      });
    const found = async (rebalance: string) => {
      const tables = await service.sql(`
        SELECT format('%I.%I', schemaname, tablename) AS name FROM pg_tables
        WHERE schemaname NOT IN ('pg_catalog', 'information_schema')`);
      const rows = await service.sql(tables.map(({ name }) => `SELECT t::text FROM ${name} t`).join(' UNION ALL '));
      const everything = [...rows.map(({ t }) => t), ...service.logLines].join();
      expect(everything).toContain(rebalance);
      return forms.filter((form) => everything.includes(form));
    };

    expect(forms).toHaveLength(6 * 7);
    expect(await found(id)).toEqual([]);
    const open = await firm.open({ sealed: false });
    await runAll(open);
    expect((await found(open)).length).toBeGreaterThanOrEqual(6);
  });

  it('does not wait for a final list, and settles once fewer than three can still adjust', async () => {
    const firm = await sealedFirm(service);
    const id = await firm.open({ rounds: 5 });
    const finalIn = (round: number, seat: number) =>
      vi.fn((turn) => ({ ...wishing(WISHES[seat])(turn), final: turn.round === round }));
    const strategies = [finalIn(0, 0), finalIn(1, 1), finalIn(9, 2), finalIn(9, 3)];
    const results = await Promise.all(strategies.map((strategy, seat) => firm.run(id, seat, undefined, strategy)));

    expect(strategies.map(({ mock }) => mock.calls.length)).toEqual([1, 2, 2, 2]);
    expect(bySymbol(results[0].trades)).toEqual(WISHES[0]);
    expect((await firm.desk.rebalance(id)).managers.map(({ final }) => final)).toEqual([true, true, false, false]);
    await firm.expectNetOf(id, results);
  });

  it("keeps a manager's lists in a private file, without its secrets, and says so if that is lost", async () => {
    const firm = await sealedFirm(service);
    const id = await firm.open({ rounds: 0 });
    await firm.runAll(id);
    const file = join(firm.stateDir, `${id}-0.json`);
    expect(statSync(file).mode & 0o777).toBe(0o600);
    expect(Object.keys(JSON.parse(readFileSync(file, 'utf8')))).toEqual(['lists']);
    rmSync(file);
    await expect(firm.run(id, 0)).rejects.toMatchObject({ code: 'state_lost', message: expect.stringContaining(file) });
  });

  it('has the client refuse what the service would, in the same words', async () => {
    const firm = await sealedFirm(service, { restricted: ['BBB'] });
    const [sealed, open] = [await firm.open(), await firm.open({ sealed: false })];
    for (const bad of [list({ ZZZ: 0.1 }), list({ BBB: 0.1 }), list({ AAA: 5 }), list({}, { unit: 'lots' as never })]) {
      const refusal = (id: string) =>
        firm.run(id, 0, undefined, () => bad).catch(({ status, code, message }) => ({ status, code, message }));
      expect(await refusal(sealed)).toEqual(await refusal(open));
    }
  });

  it('needs three managers, and refuses the routes that would take or show a list', async () => {
    const firm = await sealedFirm(service);
    const two = firm.managers.slice(0, 2).map(({ id }) => ({ id }));
    await expect(firm.open({ managers: two })).rejects.toThrow('needs 3 to 100 managers');

    const [id, [manager]] = [await firm.open({ rounds: 0 }), firm.managers];
    const sealed = { status: 409, code: 'rebalance_is_sealed' };
    await expect(manager.submit(id, 0, list({ AAA: 0.01 }))).rejects.toMatchObject(sealed);
    await expect(manager.signal(id, 0)).rejects.toMatchObject(sealed);
    await firm.runAll(id);
    await expect(ownAllocations(firm.clientOf(0), id)).rejects.toMatchObject({ code: 'not_released' });
    await firm.desk.release(id);
    await expect(manager.ownResult(id)).rejects.toMatchObject(sealed);
    for (const client of [manager, firm.desk]) await expect(client.allocations(id)).rejects.toMatchObject(sealed);
    await expect(manager.sealedTerms(await firm.open({ sealed: false }))).rejects.toMatchObject({ code: 'not_sealed' });
  });
});
