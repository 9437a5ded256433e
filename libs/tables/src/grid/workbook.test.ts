import { describe, expect, it } from 'vitest';
import { readFills, readPanel, readTradeList } from '..';
import { amounts, formatted, refusal, withPart, xlsx } from '../testing/files';

const SHEET = 'xl/worksheets/sheet1.xml';
const list = (symbol, amount, header = 'Qty') =>
  xlsx([
    ['Symbol', header],
    [symbol, amount],
  ]);

describe('a workbook', () => {
  it('keeps the row numbers of its sheet', () => {
    const file = xlsx([
      ['Trades'],
      [],
      [null, 'Symbol', 'Qty'],
      [null, 'A', 1250],
      [],
      [null, 'B', '(300)'],
      [null, 'Total', 950],
    ]);
    expect(readTradeList(file).trades).toEqual([
      { symbol: 'A', amount: 1250, row: 4 },
      { symbol: 'B', amount: -300, row: 6 },
    ]);
  });

  it.each([
    ['Weight', formatted(0.015, '0.0%')],
    ['Weight (%)', formatted(0.015, '0.0%')],
    ['Weight (%)', 1.5],
    ['Weight', formatted(1.5, '0.0"%"')],
    ['Weight', formatted(0.015, '0.0')],
    ['Amount', formatted(0.015, '0%')],
  ])('scales a percentage once under %s (%#)', (header, cell) => {
    expect(readTradeList(list('A', cell, header))).toMatchObject({ unit: 'weight', trades: [{ amount: 0.015 }] });
  });

  it('reads dates from either epoch', () => {
    const rows = [
      ['Date', 'A'],
      [formatted(45293, 'm/d/yy'), 1],
    ];
    expect(readPanel(xlsx(rows)).dates).toEqual(['2024-01-02']);
    expect(readPanel(xlsx(rows, (book) => (book.Workbook = { WBProps: { date1904: true } }))).dates).toEqual([
      '2028-01-03',
    ]);
  });

  it("takes a formula's saved value, and refuses one that has none or is an error", () => {
    const formula = list('A', { t: 'n', v: 110.00000000000001, f: '100*1.1' });
    expect(amounts(readTradeList(formula))).toEqual({ A: 110 });
    for (const none of ['', '<v></v>', '<v/>']) {
      const unsaved = withPart(formula, SHEET, (xml) => xml.replace(/<v>110[^<]*<\/v>/, none));
      expect(refusal(() => readTradeList(unsaved)).message).toMatch(/row 2.*no saved value/);
    }
    expect(refusal(() => readTradeList(list('A', { t: 'e', v: 7 }))).message).toMatch(/row 2.*#DIV\/0!/);
    expect(refusal(() => readTradeList(list('A', { t: 'e', v: 42 }))).message).toMatch(/row 2.*missing/);
  });

  it('restores a symbol that became a number or a boolean only where it can', () => {
    expect(amounts(readTradeList(list(true, 1)))).toEqual({ TRUE: 1 });
    expect(readTradeList(list(formatted(5, '0000'), 1))).toMatchObject({ trades: [{ symbol: '0005' }], warnings: [] });
    expect(readTradeList(list(5, 1)).warnings[0]).toMatch(/stored as a number/);
    expect(refusal(() => readTradeList(list(formatted(1e5, '0.00E+00'), 1))).message).toMatch(/as text/);
    expect(refusal(() => readTradeList(list(formatted(45352, 'd-mmm'), 1))).message).toMatch(/the date 2024-03-01/);
  });

  it('refuses an id that has lost digits', () => {
    const fills = (id) =>
      xlsx([
        ['Exec ID', 'Order ID', 'Qty', 'Price'],
        [id, 7, 100, 0.1 + 0.2],
      ]);
    expect(readFills(fills(123456789012)).fills[0]).toMatchObject({
      executionId: '123456789012',
      orderId: '7',
      price: '0.3',
    });
    expect(refusal(() => readFills(fills(1.23456789012345e17))).message).toMatch(/as text/);
  });

  it('reads the one sheet that has the table, and asks when there are two', () => {
    const sheets = {
      Cover: [['Read me']],
      Monday: [
        ['Symbol', 'Qty'],
        ['A', 1],
      ],
    };
    expect(readTradeList(xlsx(sheets)).warnings).toEqual(['only the sheet "Monday" was read']);
    const two = {
      ...sheets,
      Tuesday: [
        ['Symbol', 'Qty'],
        ['A', 2],
      ],
    };
    expect(refusal(() => readTradeList(xlsx(two))).message).toMatch(/"Monday", "Tuesday".*option sheet/);
    expect(amounts(readTradeList(xlsx(two), { sheet: 'tuesday' }))).toEqual({ A: 2 });
    expect(refusal(() => readTradeList(xlsx(two), { sheet: 'Friday' })).message).toMatch(/sheets are "Cover"/);
    const hidden = xlsx(two, (book) => (book.Workbook = { Sheets: [{}, { Hidden: 1 }, {}] }));
    expect(amounts(readTradeList(hidden))).toEqual({ A: 2 });
  });

  it('asks whether a hidden row counts', () => {
    const hiding = (amount) =>
      withPart(
        xlsx([
          ['Symbol', 'Qty'],
          ['A', amount],
          ['B', 2],
        ]),
        SHEET,
        (xml) => xml.replace('<row r="2"', '<row r="2" hidden="1"'),
      );
    expect(refusal(() => readTradeList(hiding(1))).faults).toMatchObject([{ row: 2, option: 'hiddenRows' }]);
    expect(amounts(readTradeList(hiding(1), { hiddenRows: 'keep' }))).toEqual({ A: 1, B: 2 });
    expect(amounts(readTradeList(hiding(1), { hiddenRows: 'skip' }))).toEqual({ B: 2 });
    expect(amounts(readTradeList(hiding(0)))).toEqual({ A: 0, B: 2 });
  });

  it('is not slowed by ranges that cover the whole sheet', () => {
    const ranges =
      '<mergeCells><mergeCell ref="D1:XFD1048576"/></mergeCells><hyperlinks><hyperlink ref="A1:XFD1048576" location="A1"/></hyperlinks>';
    const file = withPart(list('A', 1), SHEET, (xml) => xml.replace('</sheetData>', `</sheetData>${ranges}`));
    expect(amounts(readTradeList(file))).toEqual({ A: 1 });
  });

  it('is limited by what it unpacks to, not by what it declares', () => {
    const file = withPart(list('A', 1), SHEET, (xml) => xml + ' '.repeat(200_000));
    file.writeUInt32LE(100, file.lastIndexOf(SHEET) - 46 + 24);
    expect(refusal(() => readTradeList(file, { limits: { unpackedBytes: 100_000 } })).message).toMatch(
      /unpacks to more/,
    );
  });

  it('may not count one part as many sheets', () => {
    const file = withPart(list('A', 1), 'xl/workbook.xml', (xml) =>
      xml.replace(/<sheet [^>]*>/, (tag) => tag.repeat(50)),
    );
    expect(refusal(() => readTradeList(file)).message).toMatch(/damaged/);
  });

  it('is refused when cut short, inside or out', () => {
    expect(refusal(() => readTradeList(list('A', 1).subarray(0, 3000))).message).toMatch(/cut short/);
    const cut = withPart(list('A', 1), SHEET, (xml) => xml.slice(0, xml.indexOf('</sheetData>')));
    expect(refusal(() => readTradeList(cut)).message).toMatch(/cut short/);
  });
});
