import { beforeAll, describe, expect, it } from 'vitest';
import { fixPeer } from '../testing/peer';
import { bookedInstructions, type BookedVersion, provisionalInstructions } from './allocation-instructions';

let peer: Awaited<ReturnType<typeof fixPeer>>;
beforeAll(async () => void (peer = await fixPeer()));

const terms = { sender: 'NETROUND', target: 'OMS', time: new Date(), tradeDate: '2026-03-02', listId: 'NR1' };
const orders = [
  { id: 'NR1-1', symbol: 'AAA', side: 'buy', quantity: 600, filled: 300 },
  { id: 'NR1-2', symbol: 'BRK.B', side: 'sell', quantity: 500, filled: 0 },
  { id: 'NR1-3', symbol: 'BRK.B', side: 'sell_short', quantity: 100, filled: 100 },
] as const;
const shares = [
  { manager: 'pm-1', symbol: 'AAA', quantity: 400, price: 50.1, amount: 20040 },
  { manager: 'pm-2', symbol: 'AAA', quantity: 200, price: 50.1, amount: 10020 },
  { manager: 'pm-3', symbol: 'AAA', quantity: -300, price: 50.1, amount: -15030 },
  { manager: 'pm-1', symbol: 'BRK.B', quantity: -100, price: 1e-6, amount: 0 },
];

/** The messages as the peer reads them, once it has found nothing wrong. */
function parsed(text: string) {
  const messages = peer.parse(text);
  expect(messages.map(({ type, faults }) => [type, faults])).toEqual(messages.map(() => ['J', []]));
  return messages.map(({ fields }) => fields);
}
const idsOf = (text: string) => parsed(text).map(({ AllocID }) => AllocID);

describe('before booking', () => {
  it('has a message for each side of an asset, whose parts add up, and which says that it is not final', () => {
    const Text = expect.stringMatching(/^NOT FINAL/);
    expect(parsed(provisionalInstructions({ shares, orders }, terms))).toMatchObject([
      {
        ...{ SecondaryAllocID: 'NR1-B-AAA', Side: '1', Quantity: 600, AvgPx: 50.1, GrossTradeAmt: 30060 },
        ...{ AllocType: 1, NetMoney: 30060 },
        Text: expect.stringMatching(/^NOT FINAL.*\. 300 of these shares crossed inside the firm$/),
        AllocGrp: {
          NoAllocs: [
            { AllocAccount: 'pm-1', AllocQty: 400, AllocNetMoney: 20040 },
            { AllocAccount: 'pm-2', AllocQty: 200, AllocNetMoney: 10020 },
          ],
        },
      },
      { SecondaryAllocID: 'NR1-S-AAA', Side: '2', Quantity: 300, AllocNoOrdersType: 0, Text },
      { Side: '5', AvgPx: 1e-6, Text, OrdAllocGrp: { NoOrders: [{ ClOrdID: 'NR1-3', OrderBookingQty: 100 }] } },
    ]);
  });

  it('changes an id when, and only when, its message changes', () => {
    const first = idsOf(provisionalInstructions({ shares, orders }, terms));
    const repriced = shares.with(3, { ...shares[3], price: 2, amount: -200 });
    const later = idsOf(provisionalInstructions({ shares: repriced, orders }, { ...terms, time: new Date(0) }));
    expect(later.map((id, i) => id === first[i])).toEqual([true, true, false]);
  });

  it("says nothing of the market in a manager's own instructions", () => {
    expect(provisionalInstructions({ shares: shares.slice(0, 1) }, terms)).not.toMatch(/\cA(11|800)=|crossed/);
  });

  it('names no order that was overfilled, and takes no trade error for a cross', () => {
    const overfilled = [{ ...orders[2], filled: 120 }];
    const [message] = parsed(provisionalInstructions({ shares: shares.slice(3), orders: overfilled }, terms));
    expect(message).toMatchObject({ AllocNoOrdersType: 0, Text: expect.not.stringContaining('crossed') });
  });
});

describe('once booked', () => {
  const line = { manager: 'pm-1', account: 'U-100', price: 50, commission: 2, fees: 0.07 };
  const buy = { ...line, symbol: 'AAA', quantity: 400, amount: 20_000 };
  const sale = { ...line, account: null, symbol: 'BBB', quantity: -100, amount: -5000 };
  const versionOf = (version: number, ...own: BookedVersion['shares']): BookedVersion => ({
    ...{ version, shares: own, orders: [] },
    ...{ bookedAt: new Date(Date.UTC(2026, 2, 2, 21, version)), settlementDate: '2026-03-03' },
  });
  const [first, second] = [versionOf(1, buy, sale), versionOf(2, buy, { ...buy, symbol: 'CCC' })];

  it('has accounts, the settlement date, charges, and net money that a buyer pays or a seller gets', () => {
    const text = bookedInstructions(first, undefined, terms);
    const charges = {
      CommissionData: { Commission: 2, CommType: '3' },
      MiscFeesGrp: { NoMiscFees: [{ MiscFeeAmt: 0.07, MiscFeeCurr: 'USD' }] },
    };
    expect(parsed(text)).toMatchObject([
      {
        ...{ AllocTransType: '0', GrossTradeAmt: 20_000, NetMoney: 20_002.07, TransactTime: first.bookedAt },
        AllocGrp: { NoAllocs: [{ AllocAccount: 'U-100', AllocNetMoney: 20_002.07, ...charges }] },
      },
      { GrossTradeAmt: 5000, NetMoney: 4997.93, AllocGrp: { NoAllocs: [{ AllocAccount: 'pm-1', ...charges }] } },
    ]);
    expect(text).toContain('\x0164=20260303\x01');
    expect(text).not.toMatch(/\cA(58|72)=/);
  });

  it('cancels, replaces and adds blocks, and names the messages of the version before', () => {
    const [aaa, bbb] = idsOf(bookedInstructions(first, undefined, terms));
    const messages = parsed(bookedInstructions(second, first, terms));
    expect(
      messages.map((m) => [m.Instrument.Symbol, m.AllocTransType, m.RefAllocID, m.AllocCancReplaceReason]),
    ).toEqual([
      ['BBB', '2', bbb, 1],
      ['AAA', '1', aaa, 1],
      ['CCC', '0', undefined, undefined],
    ]);
    const third = parsed(bookedInstructions(versionOf(3, buy, sale), second, terms));
    expect(third.map(({ RefAllocID }) => RefAllocID)).toEqual([messages[2].AllocID, messages[1].AllocID, undefined]);
    expect(new Set([aaa, bbb, ...[...messages, ...third].map(({ AllocID }) => AllocID)]).size).toBe(8);
  });

  it("gives other ids to a manager's own messages, and to a version that is booked anew after a restore", () => {
    const ids = [
      bookedInstructions(first, undefined, terms),
      bookedInstructions(first, undefined, { ...terms, managerId: 'm' }),
      bookedInstructions({ ...first, bookedAt: new Date() }, undefined, terms),
    ].flatMap(idsOf);
    expect(new Set(ids).size).toBe(6);
  });
});
