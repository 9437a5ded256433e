import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { MAX_FAULTS, readTradeList } from '..';
import { amounts, csv, refusal } from '../testing/files';

const clean = 'Symbol,Qty\nAAPL,100\nNESTLÉ,-300\n';

describe('bytes', () => {
  it.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${clean}`)],
    ['UTF-16 LE', iconv.encode(clean, 'utf-16le', { addBOM: true })],
    ['UTF-16 BE', iconv.encode(clean, 'utf-16be', { addBOM: true })],
    ['UTF-16 with no mark', iconv.encode(clean, 'utf-16le')],
    ['Windows-1252', iconv.encode(clean, 'windows-1252')],
    ['CRLF', Buffer.from(clean.replaceAll('\n', '\r\n'))],
    ['CR', Buffer.from(clean.replaceAll('\n', '\r'))],
    ['gzip', gzipSync(clean)],
    ['semicolons', Buffer.from(clean.replaceAll(',', ';'))],
    ['tabs', Buffer.from(clean.replaceAll(',', '\t'))],
    ['a sep= line', Buffer.from(`sep=;\n${clean.replaceAll(',', ';')}`)],
    ['quotes and spaces', csv('"Symbol", "Qty"', '"AAPL", " 100 "', ' NESTLÉ ,-300')],
    ['a view into a larger buffer', new Uint8Array(Buffer.from(`xx${clean}`)).subarray(2)],
  ])('reads %s like a clean file', (_, bytes) => {
    expect(readTradeList(bytes).trades).toEqual([
      { symbol: 'AAPL', amount: 100, row: 2 },
      { symbol: 'NESTLÉ', amount: -300, row: 3 },
    ]);
  });

  it('says when it takes a code page, and takes another when told', () => {
    const bytes = iconv.encode('Symbol,Qty\nŁÓD,1\n', 'windows-1250');
    expect(readTradeList(bytes).warnings[0]).toMatch(/Windows-1252.*option encoding/);
    expect(amounts(readTradeList(bytes, { encoding: 'windows-1250' }))).toEqual({ ŁÓD: 1 });
    expect(refusal(() => readTradeList(bytes, { encoding: 'utf-8' })).faults[0].option).toBe('encoding');
    expect(refusal(() => readTradeList(bytes, { encoding: 'morse' })).faults[0].option).toBe('encoding');
  });

  it('keeps to UTF-8 when one byte is not', () => {
    const bytes = Buffer.concat([Buffer.from('Symbol,Qty,Note\nÉÉÉ,1,'), Buffer.of(0xe9)]);
    expect(amounts(readTradeList(bytes))).toEqual({ ÉÉÉ: 1 });
  });

  it.each([
    [Buffer.alloc(0), /empty/],
    [Buffer.from('%PDF-1.7'), /PDF/],
    [Buffer.from('d0cf11e0a1b11ae1', 'hex'), /cut short/],
    [gzipSync(clean).subarray(0, 20), /cut short/],
    [csv('Symbol,Qty'), /no rows/],
    [csv('Trades', 'Symbol,Colour', 'AAPL,red'), /row 2: the header needs a Quantity, Notional or Weight column/],
  ])('names what is wrong with a file that is no table (%#)', (bytes, message) => {
    expect(refusal(() => readTradeList(bytes)).message).toMatch(message);
  });
});

describe('rows', () => {
  it('numbers them as a spreadsheet does', () => {
    const file = csv('Trades for Monday', '', 'Note,QTY , ticker', '"two', 'lines",1,A', ',,', '', '5" disk,x,B');
    expect(refusal(() => readTradeList(file, { name: 'trades.csv' })).message).toBe(
      'trades.csv, row 7 (B, QTY): "x" is not a number',
    );
  });

  it('lists every bad row up to a cap, with the total', () => {
    const error = refusal(() => readTradeList(csv('Symbol,Qty', ...Array(250).fill('A,lots'))));
    expect([error.faults.length, error.total]).toEqual([MAX_FAULTS, 250]);
    expect(error.faults[1]).toMatchObject({ row: 3, column: 'Qty', symbol: 'A' });
    expect(error.message).toMatch(/and 240 more$/);
  });

  it.each([[['A,1,"open', 'B,2,x']], [['A,1,"open', 'B,2,"x"', 'C,3,y']]])(
    'does not let a stray quote swallow rows (%#)',
    (rows) => {
      expect(refusal(() => readTradeList(csv('Symbol,Qty,Note', ...rows))).message).toMatch(/^row 2: a quotation mark/);
    },
  );

  it.each([
    ['Symbol,Qty', 'A,5', 'B,1,250'],
    ['Symbol,Qty,Note', 'A,5,', 'B,1,250,'],
    ['Symbol,Qty,', 'A,5,', 'B,1,250'],
    ['Symbol,Qty,Note', 'A,5', 'B,1,250'],
    ['Symbol,Qty,Price,Note', 'A,5,12.5', 'B,1,250,12.5'],
    ['Symbol,Qty,Price', 'A,5,250', 'B,2,000'],
  ])('refuses a number cut in two by its comma, under %s', (...lines) => {
    expect(refusal(() => readTradeList(csv(...lines))).message).toMatch(/^row 3.*needs quotes/);
  });

  it('warns of what may be such a number, unless the next column plainly holds numbers', () => {
    const warnings = (...rows) => readTradeList(csv('Symbol,Qty,Account', ...rows)).warnings;
    expect(warnings('A,5,Main', 'B,1,250')).toEqual([expect.stringMatching(/^row 3: 1,250 is read as 1 under "Qty"/)]);
    expect(warnings('A,5000,250', 'B,1,250')).toEqual([]);
  });

  it('passes over a header that is repeated', () => {
    expect(amounts(readTradeList(csv('Symbol,Qty', 'A,1', 'Symbol,Qty', 'B,2')))).toEqual({ A: 1, B: 2 });
  });
});

describe('limits', () => {
  it.each([
    [{ bytes: 10 }, /larger than the limit of 10 bytes/],
    [{ rows: 1 }, /row 3.*limit of 1 rows/],
    [{ columns: 2 }, /limit of 2 columns/],
    [{ cells: 5 }, /limit of 5 cells/],
  ])('enforces %o', (limits, message) => {
    const file = csv('Symbol,Qty,Note', 'A,1,x', 'B,2,y');
    expect(refusal(() => readTradeList(file, { limits })).message).toMatch(message);
  });

  it('counts rows of empty quotes', () => {
    const file = csv('Symbol,Qty', 'A,1', '""', '""', '""');
    expect(readTradeList(file).trades).toHaveLength(1);
    expect(refusal(() => readTradeList(file, { limits: { rows: 2 } })).message).toMatch(/over 2 rows/);
  });

  it('stops inflating at the limit, whatever size the file declares', () => {
    const bomb = gzipSync(Buffer.alloc(4 << 20, 'a'));
    bomb.writeUInt32LE(10, bomb.length - 4);
    const limits = { unpackedBytes: 1 << 20 };
    expect(refusal(() => readTradeList(bomb, { limits })).message).toMatch(/unpacks to more than the limit of 1 MB/);
  });
});
