import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import * as tables from '.';
import { withPart, xlsx } from './testing/files';

const SAMPLES = {
  readTradeList: 'Symbol,Side,Qty,Notional,Price\nA,Buy,"1,250",2500,2\nA,Sell,3,6,2\nTotal,,1247,,',
  readMarketData:
    'symbol,price,spread,Volatility,Volume ($),lotSize,halted\nA,5,5 bps,2%,100,1,no\nB,6,0.001,0.01,0,1,',
  readFills: 'ExecID,OrderID,Qty,Price,Kind,RefersTo\na,o,5,1.5,,\nb,o,4,1.5,correct,a',
  readNavs: 'Manager,NAV\na,1\nb,2',
  readPositions: 'Symbol,Shares\nA,1\nB,(2)',
  readSectors: 'Symbol,Sector\nA,Energy\nB,',
  readPanel: 'Date,A,B\n2024-01-02,1,\n2024-01-03,1.5,2',
  readHistory: 'Date,Close/Last,Volume\n01/16/2024,$11,200\n01/12/2024,$10,100',
  readRates: 'DATE,DTB3\n2024-01-12,5.2\n2024-01-15,.',
};
const PIECES = [
  '',
  ...',;\t\n\r"\'.-%$(0 \0é<>/='.split(''),
  '1e999',
  '1,250',
  '99999999999999999999',
  'Total',
  '__proto__',
  'Date',
  '#REF!',
];

const reader = fc.constantFrom(...Object.keys(SAMPLES));
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(4), fc.constantFrom(...PIECES)), { maxLength: 5 });
const edited = (text, changes) =>
  changes.reduce((s, [at, cut, piece]) => s.slice(0, at % s.length) + piece + s.slice((at % s.length) + cut), text);
const workbooks = Object.fromEntries(
  Object.entries(SAMPLES).map(([name, text]) => [
    name,
    xlsx(
      text
        .replace('"1,250"', '1250')
        .split('\n')
        .map((line) => line.split(',').map((cell) => Number(cell) || cell)),
    ),
  ]),
);

/** Checks that each file gives rows or a TableError, and counts which. */
function outcomes(input, toBytes, numRuns) {
  const counts = { read: 0, refused: 0 };
  const property = fc.property(reader, input, (name, value) => {
    const bytes = toBytes(name, value);
    try {
      tables[name](bytes);
      counts.read++;
    } catch (error) {
      if (!(error instanceof tables.TableError)) throw error;
      counts.refused++;
    }
  });
  fc.assert(property, { seed: 20, numRuns });
  return counts;
}

it('refuses arbitrary bytes, whatever they start as', () => {
  const input = fc.tuple(
    fc.constantFrom('', '1f8b08', '504b0304', 'fffe', 'efbbbf'),
    fc.uint8Array({ size: 'medium' }),
  );
  const counts = outcomes(input, (_, [start, rest]) => Buffer.concat([Buffer.from(start, 'hex'), rest]), 500);
  expect(counts.refused).toBe(500);
});

it.each([
  ['text', 3000, (name, changes) => Buffer.from(edited(SAMPLES[name], changes))],
  ['gzip', 200, (name, changes) => Buffer.from(edited(gzipSync(SAMPLES[name]).toString('latin1'), changes), 'latin1')],
  ['a zip', 150, (name, changes) => Buffer.from(edited(workbooks[name].toString('latin1'), changes), 'latin1')],
  ...['worksheets/sheet1', 'workbook', 'sharedStrings', 'styles'].map((part) => [
    `${part}.xml`,
    40,
    (name, changes) => withPart(workbooks[name], `xl/${part}.xml`, (xml) => edited(xml, changes)),
  ]),
])('reads or refuses damaged %s', (_, runs, toBytes) => {
  expect(outcomes(edits, toBytes, runs).read).toBeGreaterThan(0);
});
