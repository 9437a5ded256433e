import { COLUMN_ROLES, FILE_TEMPLATES, type FileKind } from '@netround/contract';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { inspectTable, readFills, readPositions, readTradeList } from '..';
import { amounts, csv, refusal, xlsx } from '../testing/files';

const mapped = (mapping) => ({ mapping: JSON.stringify(mapping) });
const GERMAN = ['Wertpapier;Richtung;Stück;Frei', 'A;Kauf;100;ja', 'B;Verkauf;200;ja', 'C;Verkauf;5;nein'];
const MAPPING = {
  wertpapier: 'symbol',
  Richtung: { role: 'side', values: { Kauf: 'buy', VERKAUF: 'sell' } },
  '#3': 'shares',
  Frei: { role: 'status', values: { ja: 'keep', nein: 'skip' } },
};

describe('a mapping', () => {
  it('gives columns their roles and values their meanings', () => {
    const list = readTradeList(csv('Aufträge', ...GERMAN), mapped(MAPPING));
    expect(amounts(list)).toEqual({ A: 100, B: -200 });
    expect(list.warnings).toEqual([expect.stringMatching(/^row 5: skipped for its "nein"/)]);
  });

  it.each(['D;Leerverkauf;1;ja', 'D;Kauf;1;vielleicht'])('does not cover a value that it has not met: %s', (line) => {
    expect(refusal(() => readTradeList(csv(...GERMAN, line), mapped(MAPPING))).faults).toMatchObject([
      { row: 5, option: 'mapping' },
    ]);
  });

  it('takes a role from the column that had it by name', () => {
    const file = csv('Ticker,Shares,Weight,Model Shares,Difference', 'A,5000,2%,4900,-100');
    expect(amounts(readTradeList(file, mapped({ Difference: 'shares' })))).toEqual({ A: -100 });
  });

  it('leaves the other columns to be judged', () => {
    const file = csv('Ticker,Menge,Art', 'A,5,Verkauf');
    expect(refusal(() => readTradeList(file, mapped({ Menge: 'shares' }))).faults).toMatchObject([{ column: 'Art' }]);
  });

  it('keeps the scale of a header, or gives one', () => {
    expect(amounts(readTradeList(csv('Symbol,Gewicht (%)', 'A,0.5'), mapped({ 'Gewicht (%)': 'weight' })))).toEqual({
      A: 0.005,
    });
    const held = readPositions(csv('Symbol,Tsd', 'A,1.5'), mapped({ Tsd: { role: 'shares', scale: 'thousands' } }));
    expect(held.positions[0].shares).toBe(1500);
  });

  it('picks the price of a fill', () => {
    const file = csv('ID,Order ID,Qty,Price,Avg Price', 'e,o,5,52.5,50.02');
    expect(readFills(file, mapped({ 'Avg Price': 'price' })).fills).toMatchObject([{ price: '50.02' }]);
    expect(readFills(file, mapped({ Price: 'price' })).fills).toMatchObject([{ price: '52.5' }]);
  });

  it.each([
    ['{', /must be JSON/],
    ['["side"]', /must be JSON/],
    ['{"Qty":"nav"}', /role "nav"\. This kind of file has symbol, side/],
    ['{"Sied":"side"}', /column "sied" that the mapping names/],
    ['{"#9":"ignore"}', /there are 2 columns/],
    ['{"Qty":"ignore"}', /needs a Quantity/],
  ])('is refused as %s', (mapping, message) => {
    expect(refusal(() => readTradeList(csv('Symbol,Qty', 'A,1'), { mapping })).faults).toMatchObject([
      { option: 'mapping', message: expect.stringMatching(message) },
    ]);
  });
});

describe('an inspection', () => {
  it('shows a file that is refused', () => {
    expect(inspectTable(csv('Aufträge', ...GERMAN), 'list')).toMatchObject({
      headerRow: 2,
      columns: [{ key: 'Wertpapier', readAs: 'unused' }, { values: ['Kauf', 'Verkauf'] }, {}, { column: 4 }],
      rows: [{ row: 3, cells: ['A', 'Kauf', '100', 'ja'] }, {}, {}],
      faults: [{ option: 'mapping' }],
    });
  });

  it('shows the roles under a mapping, with the cells as written', () => {
    const { columns, rows, faults } = inspectTable(csv(...GERMAN), 'list', mapped(MAPPING));
    expect([columns.map(({ readAs }) => readAs), rows[1].cells[1], faults]).toEqual([
      ['symbol', 'side', 'shares', 'status'],
      'Verkauf',
      [],
    ]);
  });

  it('has one key for all files of a kind with the same headers', () => {
    const { key } = inspectTable(csv('Symbol,Qty', 'A,1'), 'list');
    expect(inspectTable(xlsx([['Monday'], ['SYMBOL', 'qty'], ['B', 2]]), 'list').key).toBe(key);
    expect(inspectTable(csv('Symbol,Qty,Type', 'A,1,Sell'), 'list').key).not.toBe(key);
    expect(inspectTable(csv('Symbol,Qty', 'A,1'), 'positions').key).not.toBe(key);
  });
});

describe.each(Object.keys(FILE_TEMPLATES) as FileKind[])('the template of the kind %s', (kind) => {
  const { content, filename } = FILE_TEMPLATES[kind];

  it('is read whole, with no warning', () => {
    const { columns, faults, warnings } = inspectTable(Buffer.from(content), kind, { name: filename });
    expect([faults, warnings, columns.filter(({ readAs }) => readAs === 'unused')]).toEqual([[], [], []]);
  });

  it('is in the docs', () => {
    expect(readFileSync(new URL('../../../../docs/files.md', import.meta.url), 'utf8')).toContain(content);
  });

  it('may be mapped to the roles that the contract lists', () => {
    const { message } = refusal(() => inspectTable(Buffer.from(content), kind, mapped({ '#1': 'other' })));
    expect(/ has (.*) and ignore/.exec(message)?.[1].split(', ').sort()).toEqual([...COLUMN_ROLES[kind]].sort());
  });
});
