import { describe, expect, it } from 'vitest';
import { readTradeList } from '..';
import { amounts, formatted, ods, refusal, withPart, xlsx } from '../testing/files';

const ROWS = [
  ['Symbol', 'Qty'],
  ['AB', 100],
  ['É & Co', -2.5],
];

describe.each(['xlsx', 'xls', 'ods'])('a workbook saved as %s', (format) => {
  const saved = (sheets, edit = (_book) => {}) => xlsx(sheets, edit, format);

  it('gives its text and numbers', () => {
    expect(amounts(readTradeList(saved(ROWS)))).toEqual({ AB: 100, 'É & Co': -2.5 });
  });

  it('is read whole when it is long', () => {
    const rows = Array.from({ length: 1500 }, (_, i) => [`SYMBOL${i}`, i]);
    expect(amounts(readTradeList(saved([ROWS[0], ...rows])))).toEqual(Object.fromEntries(rows));
  });

  it('gives a side that is merged down to each of its rows, but not an amount', () => {
    const rows = [
      ['Side', 'Symbol', 'Qty'],
      ['Sell', 'A', 1],
      [null, 'B', 2],
      ['Buy', 'C', 3],
    ];
    const merging = (c) => (book) => (book.Sheets.Sheet1['!merges'] = [{ s: { r: 1, c }, e: { r: 2, c } }]);
    expect(amounts(readTradeList(saved(rows, merging(0))))).toEqual({ A: -1, B: -2, C: 3 });
    expect(refusal(() => readTradeList(saved([ROWS[0], ['A', 1], ['B']], merging(1)))).message).toMatch(
      /row 3.*missing/,
    );
  });

  it('is refused when cut short', () => {
    expect(refusal(() => readTradeList(saved(ROWS).subarray(0, 1500))).message).toMatch(/cut short/);
  });
});

describe('an xlsx workbook', () => {
  it('is read though it names parts that hold no cells', () => {
    const person = '<Override PartName="/xl/persons/person.xml" ContentType="application/vnd.ms-excel.person+xml"/>';
    const file = withPart(xlsx(ROWS), '[Content_Types].xml', (xml) => xml.replace('</Types>', `${person}</Types>`));
    expect(readTradeList(file).trades).toHaveLength(2);
  });

  it('keeps text that turns bold half way', () => {
    const file = withPart(xlsx(ROWS), 'xl/sharedStrings.xml', (xml) =>
      xml.replace('<t>AB</t>', '<t>A</t><r><rPr><b/></rPr><t>B</t></r>'),
    );
    expect(amounts(readTradeList(file))).toMatchObject({ AB: 100 });
  });

  it('is refused if it waits to be calculated and has 0 for every formula', () => {
    const formulas = (...values) => xlsx([ROWS[0], ...values.map((v, i) => [`S${i}`, { t: 'n', v, f: 'C2-D2' }])]);
    const waiting = (file) =>
      withPart(file, 'xl/workbook.xml', (xml) => xml.replace('</sheets>', '</sheets><calcPr fullCalcOnLoad="1"/>'));
    expect(refusal(() => readTradeList(waiting(formulas(0, 0)))).message).toMatch(/row 2.*no saved value/);
    expect(amounts(readTradeList(waiting(formulas(0, 5))))).toEqual({ S0: 0, S1: 5 });
    expect(amounts(readTradeList(formulas(0, 0)))).toEqual({ S0: 0, S1: 0 });
  });

  it.each([
    [formatted(1.2, '$0.0"M"'), 1_200_000],
    [formatted(1_200_000, '$0.0,,"M"'), 1_200_000],
    [formatted(1200, '#,##0,\\K'), 1200],
  ])('gives a sum with a scale as it is shown (%#)', (cell, amount) => {
    expect(
      amounts(
        readTradeList(
          xlsx([
            ['Symbol', 'Notional'],
            ['A', cell],
          ]),
        ),
      ),
    ).toEqual({ A: amount });
  });

  it('has its columns judged even where they have no header', () => {
    const file = xlsx([ROWS[0], ['A', 1, 'Sell']]);
    expect(refusal(() => readTradeList(file)).message).toContain('{"#3":"side"}');
    expect(amounts(readTradeList(file, { mapping: '{"#3":"side"}' }))).toEqual({ A: -1 });
  });
});

it('refuses an xls workbook whose sectors run in a circle', () => {
  const file = Buffer.from(xlsx(ROWS, undefined, 'xls'));
  const [table, directory] = [file.readUInt32LE(76), file.readUInt32LE(48)];
  file.writeUInt32LE(directory, 512 * (table + 1) + 4 * directory);
  expect(refusal(() => readTradeList(file)).message).toMatch(/damaged/);
});

describe('an ods workbook', () => {
  const text = (words) => `<table:table-cell office:value-type="string"><text:p>${words}</text:p></table:table-cell>`;
  const number = (value, type = 'float') => `<table:table-cell office:value-type="${type}" office:value="${value}"/>`;
  const row = (cells, attributes = '') => `<table:table-row ${attributes}>${cells}</table:table-row>`;
  const sheet = (header, rows, attributes = '') =>
    `<table:table table:name="S" ${attributes}>${row(text('Symbol') + text(header))}${rows}</table:table>`;

  it('scales a percentage once, and leaves out a comment', () => {
    const commented = text('A').replace(
      '<text:p>',
      '<office:annotation><text:p>Check</text:p></office:annotation><text:p>',
    );
    expect(amounts(readTradeList(ods(sheet('Weight (%)', row(commented + number(0.015, 'percentage'))))))).toEqual({
      A: 0.015,
    });
  });

  it('shows which rows and sheets are hidden', () => {
    const rows = row(text('A') + number(1), 'table:visibility="filter"') + row(text('B') + number(2));
    const style = '<style:style style:name="t"><style:table-properties table:display="false"/></style:style>';
    const file = ods(sheet('Qty', rows) + sheet('Qty', rows, 'table:style-name="t"'), style);
    expect(refusal(() => readTradeList(file)).faults).toMatchObject([{ row: 2, option: 'hiddenRows' }]);
  });

  it('spells out what is repeated, within the limits', () => {
    const repeated = (times) => row(text('A') + number(1), `table:number-rows-repeated="${times}"`);
    const blank = row(
      '<table:table-cell table:number-columns-repeated="16384"/>',
      'table:number-rows-repeated="1048000"',
    );
    expect(amounts(readTradeList(ods(sheet('Qty', repeated(3) + blank))))).toEqual({ A: 3 });
    expect(refusal(() => readTradeList(ods(sheet('Qty', repeated(1e12))), { limits: { rows: 500 } })).message).toMatch(
      /limit of 500 rows/,
    );
  });

  it('is refused for a formula that has no value', () => {
    const file = ods(sheet('Qty', row(text('A') + '<table:table-cell table:formula="of:=IF([.C2]>0;1;2)"/>')));
    expect(refusal(() => readTradeList(file)).message).toMatch(/no saved value/);
  });
});
