import fc from 'fast-check';
import { beforeAll, expect, it } from 'vitest';
import type { Order } from '../orders';
import { fixPeer } from '../testing/peer';
import { newOrderList, newOrderSingles } from './new-orders';
import { readExecutionReports } from './read';

let peer: Awaited<ReturnType<typeof fixPeer>>;
beforeAll(async () => void (peer = await fixPeer()));

const time = new Date('2026-03-02T20:41:05.250Z');
const terms = { sender: 'NETROUND', target: 'OMS', time, tradeDate: '2026-03-02', orderType: 'moc' } as const;
const orders: Order[] = [
  { id: 'NR0123456789-1', symbol: 'AAA', side: 'buy', quantity: 600 },
  { id: 'NR0123456789-2', symbol: 'BRK.B', side: 'sell', quantity: 500 },
  { id: 'NR0123456789-3', symbol: 'BRK.B', side: 'sell_short', quantity: 100 },
];
const expected = orders.map(({ id, symbol, quantity }, i) => ({
  ClOrdID: id,
  Instrument: { Symbol: symbol },
  Side: ['1', '2', '5'][i],
  OrderQtyData: { OrderQty: quantity },
  OrdType: '1',
  TimeInForce: '7',
  TransactTime: time,
}));

it('writes NewOrderSingles that another library reads without a fault', () => {
  const messages = peer.parse(newOrderSingles(orders, terms));
  expect(messages).toMatchObject(expected.map((fields) => ({ type: 'D', fields, faults: [] })));
  expect(messages.map(({ fields }) => fields.StandardHeader.MsgSeqNum)).toEqual([1, 2, 3]);
  expect(messages.map(({ fields }) => fields.LocateReqd)).toEqual([undefined, undefined, true]);
});

it('states the length of each body, which that library does not check', () => {
  for (const message of newOrderSingles(orders, { ...terms, account: 'Zürich' })
    .trim()
    .split('\n')) {
    const [, length, body] = /^8=FIX\.4\.4\cA9=(\d+)\cA(.*\cA)10=\d{3}\cA$/.exec(message)!;
    expect(Buffer.byteLength(body)).toBe(Number(length));
  }
});

it('writes them as one NewOrderList, and no list of nothing', () => {
  const list = newOrderList('NR0123456789', orders, { ...terms, account: 'FUND-1' });
  const fields = { ListID: 'NR0123456789', TotNoOrders: 3, ListOrdGrp: { NoOrders: expected } };
  expect(peer.parse(list)).toMatchObject([{ type: 'E', fields, faults: [] }]);
  expect(newOrderList('NR0123456789', [], terms)).toBe('');
});

it("names a short sale's lender, and then asks for no locate", () => {
  const located = { ...terms, locates: new Map([[orders[2].id, 'PRIME']]) };
  const fields = { LocateReqd: false, Parties: { NoPartyIDs: [{ PartyID: 'PRIME', PartyRole: 8 }] } };
  expect(peer.parse(newOrderList('NR1', orders, located))).toMatchObject([
    { faults: [], fields: { ListOrdGrp: { NoOrders: [expected[0], expected[1], { ...expected[2], ...fields }] } } },
  ]);
  const singles = newOrderSingles(orders, located);
  expect(peer.parse(singles)[2].fields).toMatchObject(fields);
  expect(singles.match(/\cA5700=\w+/g)).toEqual(['\x015700=PRIME']);
});

it("lets no one's text add a field, and loses none of it", () => {
  const piece = fc.oneof(
    fc.constantFrom('\x01', '|', '^A', '\n', '54=2', '10=000', '%7C', 'é'),
    fc.string({ unit: 'grapheme' }),
  );
  const text = fc.array(piece, { maxLength: 5 }).map((pieces) => `x${pieces.join('')}`);
  const tagsOf = (message: string) => message.split(/\cA|\||\^A|\n/).map((field) => field.split('=')[0]);
  const write = (name: string) =>
    newOrderSingles([{ ...orders[0], symbol: name }], { ...terms, account: name, target: name });
  const property = fc.property(text, (name) => {
    expect(tagsOf(write(name))).toEqual(tagsOf(write('plain')));
    const [{ fields, faults }] = peer.parse(write(name));
    expect(faults).toEqual([]);
    expect(decodeURIComponent(fields.Account.replace(/%(?![0-9A-F]{2})/g, '%25'))).toBe(name);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

it("reads the other library's execution reports", () => {
  const report = (fields: object) =>
    peer.encode('8', {
      ...{ OrderID: 'B1', ClOrdID: orders[0].id, OrdStatus: '1', Instrument: { Symbol: 'AAA' }, Side: '1' },
      ...{ LeavesQty: 0, CumQty: 0, AvgPx: 0, ...fields },
    });
  const log = [
    peer.encode('0', {}),
    report({ ExecID: 'ack', ExecType: '0' }),
    report({ ExecID: 'e1', ExecType: 'F', LastQty: 200, LastPx: 50.125 }),
    report({ ExecID: 'e2', ExecType: 'G', ExecRefID: 'e1', LastQty: 150, LastPx: 50.25 }),
    report({ ExecID: 'e3', ExecType: 'H', ExecRefID: 'e2' }),
  ];
  const about = { orderId: orders[0].id, symbol: 'AAA', side: 'buy', source: 'BROKER' };
  expect(readExecutionReports(Buffer.from(log.join('')))).toEqual({
    fills: [
      { ...about, row: 3, executionId: 'e1', quantity: 200, price: '50.125' },
      { ...about, row: 4, executionId: 'e2', corrects: 'e1', quantity: 150, price: '50.25' },
      { ...about, row: 5, executionId: 'e3', cancels: 'e2' },
    ],
    faults: [],
    stated: [],
    warnings: ['Messages that report no trade were skipped: 2 of 5.'],
  });
});

it("reads the other library's trade capture reports and its DontKnowTrade", () => {
  const Instrument = { Symbol: 'AAA' };
  const NoSides = [
    { Side: '2', OrderID: 'X', Account: 'THEIRS' },
    { Side: '1', OrderID: 'B1', ClOrdID: orders[0].id },
  ];
  const capture = (fields: object) =>
    peer.encode('AE', { Instrument, LastQty: 200, LastPx: 50.5, TrdCapRptSideGrp: { NoSides }, ...fields });
  const log = [
    capture({ TradeReportID: 't1', ExecID: 'e1' }),
    capture({ TradeReportID: 't2', TradeReportRefID: 't1', TradeReportTransType: 2, LastQty: 150 }),
    capture({ TradeReportID: 't3', TradeReportRefID: 't2', TradeReportType: 6 }),
    peer.encode('Q', { OrderID: 'B1', ExecID: 'e9', DKReason: 'D', Instrument, Side: '1' }),
  ];
  expect(readExecutionReports(Buffer.from(log.join('')))).toMatchObject({
    faults: [],
    fills: [
      { executionId: 'e1', orderId: orders[0].id, side: 'buy', quantity: 200, price: '50.5' },
      { executionId: 't2', corrects: 'e1', quantity: 150 },
      { executionId: 't3', cancels: 't2' },
      { cancels: 'e9', disowned: true },
    ],
  });
});
