import { describe, expect, it } from 'vitest';
import type { FileKind, NetroundClient } from '@netround/client';
import { MAX_SAVED_MAPPINGS } from '@netround/contract';
import { framed } from '../../../../../libs/execution/src/testing/messages';
import { newFirm, TRADE_DATE } from '../../testing/firm';
import { graphql } from '../../testing/graphql';
import { csv, releasedDay, shares } from '../../testing/orders';
import { useService } from '../../testing/service';

const service = useService();

const GERMAN = 'Wertpapier;Richtung;Stück\nAAA;Kauf;100\nBBB;Verkauf;50\n';
const MAPPING = {
  Wertpapier: 'symbol',
  Richtung: { role: 'side', values: { Kauf: 'buy', Verkauf: 'sell' } },
  Stück: 'shares',
};

async function save(as: NetroundClient, kind: FileKind, text: string, mapping: object) {
  const given = JSON.stringify(mapping);
  const { key } = await as.mappings.inspect(csv(text), { kind, mapping: given });
  return as.mappings.save({ kind, key, mapping: given });
}

async function opened() {
  const firm = await newFirm(service);
  const id = await firm.open();
  const preview = (text: string, options = {}, as: NetroundClient = firm.managers[0]) =>
    as.preview(id, 0, csv(text), options);
  return { ...firm, preview };
}

describe('an inspection', () => {
  it('shows a refused file, through either door', async () => {
    const { managers } = await newFirm(service);
    const seen = await managers[0].mappings.inspect(csv(GERMAN), { kind: 'list' });
    expect(seen.columns[1]).toMatchObject({ key: 'Richtung', values: ['Kauf', 'Verkauf'] });
    expect(seen.rows[1]).toEqual({ row: 3, cells: ['BBB', 'Verkauf', '50'] });
    expect(seen.faults).toMatchObject([{ row: 1, option: 'mapping' }]);

    const file = { content: Buffer.from(GERMAN).toString('base64'), mapping: JSON.stringify(MAPPING) };
    const query = 'mutation ($file: FileInput!) { inspectFile(kind: list, file: $file) { key faults { option } } }';
    expect((await graphql(managers[0], query, { file })).data.inspectFile).toEqual({ key: seen.key, faults: [] });
  });
});

describe('a saved mapping', () => {
  it('reads the next file with those headers, and the answer says so', async () => {
    const { managers, preview } = await opened();
    await save(managers[0], 'list', GERMAN, MAPPING);
    const read = await preview('Aufträge;;;;\n\nWERTPAPIER,Richtung,Stück\nAAA,Verkauf,7\n');
    expect(read).toMatchObject(shares({ AAA: -7 }));
    expect(read.warnings[0]).toContain(`saved for these headers was used: ${JSON.stringify(MAPPING)}`);

    const seen = await managers[0].mappings.inspect(csv(GERMAN), { kind: 'list' });
    expect(seen).toMatchObject({ savedMapping: JSON.stringify(MAPPING), faults: [] });
    await expect(preview(`${GERMAN}BRK.B;Tausch;1\n`)).rejects.toThrow(/saved for these headers.*\n.*Tausch/);
  });

  it('is not used for other headers, beside a given mapping, or once deleted', async () => {
    const { managers, preview } = await opened();
    const { id } = await save(managers[0], 'list', GERMAN, MAPPING);
    const refused = { code: 'unreadable_file' };
    await expect(preview('Wertpapier;Richtung;Stück;Los\nAAA;Kauf;1;100\n')).rejects.toMatchObject(refused);
    await expect(preview(GERMAN, { mapping: '{}' })).rejects.toMatchObject(refused);
    await managers[0].mappings.delete(id);
    await expect(preview(GERMAN)).rejects.toMatchObject(refused);
  });

  it("does not answer for the next file's title or direction", async () => {
    const { managers, preview } = await opened();
    const text = 'Symbol,Qty\nAAA,100\n';
    await save(managers[0], 'list', text, { Qty: 'sell' });
    expect(await preview(text, { filename: 'sells.csv' })).toMatchObject(shares({ AAA: -100 }));
    for (const filename of ['buys.csv', 'monday.csv'])
      await expect(preview(text, { filename })).rejects.toThrow('does not show that they are');

    await save(managers[0], 'list', text, { Qty: 'shares' });
    expect((await managers[0].mappings.list()).items).toHaveLength(1);
    expect(await preview(text)).toMatchObject(shares({ AAA: 100 }));
    await expect(preview(`Sell list\n${text}`)).rejects.toThrow('under the title');
  });

  it("is a manager's own, and the audit log has none of its content", async () => {
    const { managers, admin, desk, auditor, preview } = await opened();
    const { id, key } = await save(managers[0], 'list', GERMAN, MAPPING);
    for (const other of [managers[1], admin, desk, (await newFirm(service)).managers[0]]) {
      expect((await other.mappings.list()).items).toEqual([]);
      expect((await other.mappings.inspect(csv(GERMAN), { kind: 'list' })).savedMapping).toBeUndefined();
      await expect(other.mappings.delete(id)).rejects.toMatchObject({ status: 404 });
    }
    await expect(preview(GERMAN, {}, managers[1])).rejects.toMatchObject({ code: 'unreadable_file' });
    const { items } = await auditor.audit({ action: 'mapping.saved' });
    expect(items.map(({ data }) => data)).toEqual([{ mappingId: id, kind: 'list' }]);
    expect(JSON.stringify(items)).not.toContain(key);
  });

  it('is withheld from a key that an admin issues later', async () => {
    const { managers, admin, preview } = await opened();
    const text = 'Symbol,Qty\nAAA,1\n';
    await save(managers[0], 'list', text, { Qty: { role: 'shares', scale: 'thousands' } });
    const issued = await admin.createKey({ name: 'spare', role: 'manager', managerId: managers[0].id });
    const spare = admin.withKey(issued.apiKey);
    expect((await spare.mappings.list()).items).toMatchObject([{ mapping: null }]);
    expect(JSON.stringify(await spare.mappings.inspect(csv(text), { kind: 'list' }))).not.toContain('thousands');
    await expect(preview(text, {}, spare)).rejects.toThrow('saved before this key was issued');
    expect(await preview(text)).toMatchObject(shares({ AAA: 1000 }));
  });

  it("of the desk serves its admins too, and leaves a FIX log's reading alone", async () => {
    const { firm, id } = await releasedDay(service);
    const navs = 'Wer,Vermögen\npm-1,5000000\n';
    await save(firm.desk, 'navs', navs, { Wer: 'name', Vermögen: 'nav' });
    expect((await firm.admin.uploadFile(TRADE_DATE, 'navs', csv(navs))).navs).toEqual([{ name: 'pm-1', nav: 5e6 }]);

    const fills = 'Nr,Symbol,Side,Menge,Kurs\nE1,AAA,Buy,100,50\n';
    await save(firm.desk, 'fills', fills, { Nr: 'executionId', Menge: 'quantity', Kurs: 'price' });
    expect(await firm.desk.reportFills(id, csv(fills))).toMatchObject({ accepted: 1 });
    const log = framed('35=8|49=B|56=F|17=E2|150=F|55=AAA|54=1|32=10|31=50|');
    expect(await firm.desk.reportFills(id, csv(log))).toMatchObject({ accepted: 1 });
  });

  it('is refused if no file could use it, or if there are too many', async () => {
    const { desk, managers } = await newFirm(service);
    const key = (n: number) => String(n).padStart(16, '0');
    const navs = { kind: 'navs', key: key(0), mapping: '{"A":"nav"}' } as const;
    for (const mapping of ['{', '{}', '', '{"A":"side"}'])
      await expect(desk.mappings.save({ ...navs, mapping })).rejects.toMatchObject({ code: 'invalid_mapping' });
    await expect(managers[0].mappings.save(navs)).rejects.toMatchObject({ code: 'forbidden' });

    for (let n = 0; n < MAX_SAVED_MAPPINGS; n++) await desk.mappings.save({ ...navs, key: key(n) });
    await expect(desk.mappings.save({ ...navs, key: key(999) })).rejects.toMatchObject({ code: 'too_many' });
    expect(await desk.mappings.save(navs)).toMatchObject(navs);
  });
});
