import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { executionReport, framed } from '../testing/messages';
import { isFix, readExecutionReports } from './read';

const ORDER = 'NR0123456789-1';
const fill = (fields = '') => executionReport(`11=${ORDER}|17=e1|150=F|55=AAA|54=1|32=100|31=50.25${fields}`);
const MESSAGES = [
  framed('35=A|49=BROKER|56=OMS|34=1|98=0|108=30|'),
  executionReport(`11=${ORDER}|17=ack|150=0|55=AAA|54=1|32=0|31=0`),
  fill('|58=Zürich¦desk'),
  framed('35=0|49=BROKER|56=OMS|34=4|'),
  executionReport(`11=${ORDER}|17=e2|19=e1|150=G|55=AAA|54=1|32=90.0|31=50.123456789012345678`),
  executionReport(`11=${ORDER}|17=e3|19=e2|150=H|55=AAA|54=1`),
];
const LOG = MESSAGES.join('\n');
const about = { orderId: ORDER, symbol: 'AAA', side: 'buy', source: 'BROKER' };
const REPORTS = [
  { ...about, row: 3, executionId: 'e1', quantity: 100, price: '50.25' },
  { ...about, row: 5, executionId: 'e2', corrects: 'e1', quantity: 90, price: '50.123456789012345678' },
  { ...about, row: 6, executionId: 'e3', cancels: 'e2' },
];
const read = (log: string | Buffer) => readExecutionReports(Buffer.from(log));

describe('a log as people have it', () => {
  it.each<[string, string | Buffer]>([
    ['one a line', LOG],
    ['run together', MESSAGES.join('')],
    ['CRLF and a byte-order mark', `\ufeff${MESSAGES.join('\r\n')}\r\n`],
    ...['|', '^A', '\\x01', '<SOH>', '␁', ' | ', ';'].map((shown): [string, string] => [
      shown,
      LOG.replaceAll('\x01', shown),
    ]),
    ['pipes, run together', MESSAGES.join('').replaceAll('\x01', '|')],
    ['no last delimiter', MESSAGES.map((message) => message.slice(0, -1)).join('\n')],
    [
      'log prefixes',
      MESSAGES.map((message) => `20260302-21:00:01.123 INFO [FIX.4.4:A->B] in: (${message})`).join('\n'),
    ],
    ['UTF-16', Buffer.from(`\ufeff${LOG}`, 'utf16le')],
    ['UTF-16, big-endian and unmarked', Buffer.from(LOG, 'utf16le').swap16()],
  ])('%s', (_, log) => {
    expect(isFix(Buffer.from(log))).toBe(true);
    expect(read(log)).toEqual({
      fills: REPORTS,
      faults: [],
      stated: [],
      warnings: ['Messages that report no trade were skipped: 3 of 6.'],
    });
  });

  it('says which lines it passed over, and which orders were rejected', () => {
    const { fills, warnings } = read(`Connected\n${executionReport(`11=${ORDER}|17=r|150=8`)}\n${fill()}`);
    expect(fills).toMatchObject([{ row: 3 }]);
    expect(warnings.slice(1)).toEqual([
      'Lines that hold no FIX message were skipped: 1.',
      `Orders were rejected (1): ${ORDER}.`,
    ]);
  });

  it('reads FIX 4.2, where ExecTransType marks a correction, a cancel or a mere status', () => {
    const old = (fields: string) => executionReport(`11=${ORDER}|${fields}|32=5|31=2`, 'FIX.4.2');
    const log = [
      old('17=a|20=0|150=1'),
      old('17=b|20=2|19=a|150=2'),
      old('17=c|20=1|19=b|150=4'),
      old('17=0|20=3|150=2'),
    ];
    expect(read(log.join('\n')).fills).toMatchObject([{ quantity: 5 }, { corrects: 'a' }, { cancels: 'b' }]);
  });

  it('finds our order id after the OMS has replaced the order', () => {
    const { fills } = read(executionReport(`11=OMS-9|41=${ORDER}|17=a|150=F|55=BRK|65=B|54=6|32=5|31=2`));
    expect(fills).toMatchObject([{ orderId: ORDER, symbol: 'BRK.B', side: 'sell_short' }]);
  });

  it('takes no field from inside a data field, or from a message that a text quotes', () => {
    const data = '|32=999|10=000|';
    const quoted = fill().replaceAll('\x01', '¦');
    for (const log of [fill(`|354=${data.length}|355=${data}`), fill(`|58=${quoted}`)]) {
      expect(read(log)).toMatchObject({ fills: [{ quantity: 100 }], faults: [] });
    }
  });

  it('is not fooled by a table', () => {
    expect(isFix(Buffer.from('ExecID,Symbol,Qty,Price\n8,FIX,4,4'))).toBe(false);
  });
});

describe('a message that cannot be trusted', () => {
  it.each([
    [fill().replace('32=100', '32=900'), 'CheckSum (10) should be'],
    [fill().replace('32=100', '32=1000'), /BodyLength \(9\) is \d+, but the body has/],
    [fill().slice(0, -20), 'cut short'],
    [fill().slice(3), 'lost its start'],
    [fill().replace(/9=\d+./, ''), 'BodyLength (9) must follow'],
    [fill('|32=5'), 'LastQty (32) comes twice'],
    [fill('|oops'), 'not written as tag=value'],
    [fill('|354=99|355=short'), 'field 355 does not have its stated length'],
    [fill('|15=EUR'), 'Currency (15) is EUR'],
    [executionReport('17=a|150=F|32=5'), 'LastPx (31) is missing'],
    [executionReport('17=a|150=F|32=5|31=1e3'), 'LastPx (31) is 1e3'],
    [executionReport('17=a|150=H'), 'ExecRefID (19) is missing'],
    [executionReport('17=a|150=Z'), 'ExecType (150) is Z'],
    [executionReport('17=a\0|150=F|32=5|31=1'), 'ExecID (17) must be one line'],
  ])('is named by its row: %#', (message, complaint) => {
    const { fills, faults } = read([fill(), message, fill()].join('\n'));
    expect(faults).toEqual([{ row: 2, message: expect.any(String) }]);
    expect(faults[0].message).toMatch(complaint);
    expect(fills.map(({ row }) => row)).toEqual([1, 3]);
  });
});

describe('fuzzing', () => {
  const content = (fills: object[]) => fills.map((fill) => ({ ...fill, row: 0 }));

  it('refuses a log with one byte changed, added or lost, or else reads it as before', () => {
    const edit = fc.tuple(fc.constantFrom('\x01', '|', '^A'), fc.nat(), fc.nat(1), fc.uint8Array({ maxLength: 1 }));
    const property = fc.property(edit, ([delimiter, place, lost, added]) => {
      const log = Buffer.from(LOG.replaceAll('\x01', delimiter));
      const at = 2 + (place % (log.length - 2));
      const { fills, faults } = read(Buffer.concat([log.subarray(0, at), added, log.subarray(at + lost)]));
      if (faults.length === 0) expect(content(fills)).toEqual(content(REPORTS));
    });
    fc.assert(property, { seed: 2, numRuns: 3000 });
  });

  it('answers any well-framed soup of fields with reports or faults, and never throws', () => {
    const tag = fc.constantFrom(11, 15, 17, 19, 20, 31, 32, 41, 54, 55, 95, 96, 150, 354, 355, 10, 8, '', 'x');
    const value = fc.oneof(
      fc.constantFrom('F', 'G', 'H', '1', '5', '-1', '', '%FF', 'FIX.4.4'),
      fc.string({ unit: 'binary' }),
    );
    const message = fc
      .array(fc.tuple(tag, value))
      .map((fields) => executionReport(fields.map((field) => field.join('=')).join('|')));
    const property = fc.property(fc.array(fc.oneof(message, fc.string({ unit: 'binary' }))), (parts) => {
      const { fills, faults } = read(parts.join(''));
      for (const { row } of [...fills, ...faults]) expect(row).toBeGreaterThan(0);
      for (const { executionId } of fills) expect(executionId).toMatch(/^\P{Cc}+$/u);
    });
    fc.assert(property, { seed: 3, numRuns: 500 });
  });
});
