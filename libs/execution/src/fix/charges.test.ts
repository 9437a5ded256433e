import { describe, expect, it } from 'vitest';
import { executionReport, framed } from '../testing/messages';
import { fixPeer } from '../testing/peer';
import { readExecutionReports } from './read';

const TRADE = '11=NR0123456789-1|17=e1|150=F|55=AAA|54=1|32=200|31=50';
const read = (...messages: string[]) => readExecutionReports(Buffer.from(messages.join('\n')));

describe('the charges in a log', () => {
  it.each([
    ['12=1.25|13=3', '1.25', undefined],
    ['12=0.005|13=1', '1', undefined],
    ['12=0.0003|13=2|479=USD', '3', undefined],
    ['12=0', '0', undefined],
    ['136=3|137=0.5|138=USD|139=1|137=-0.001|139=4|891=1|137=0.00002|891=2', undefined, '0.5'],
  ])('are read from %s', (fields, commission, fees) => {
    const { fills, warnings } = read(executionReport(`${TRADE}|${fields}`));
    expect([fills[0].commission, fills[0].fees, warnings]).toEqual([commission, fees, []]);
  });

  it.each([
    ['12=0.005', /CommType \(13\) is missing/],
    ['12=1|13=6', /must be 1, 2 or 3/],
    ['12=0.05|13=2', /too large for a fraction/],
    ['12=2|13=1', /too large for dollars a share/],
    ['12=1|13=3|479=EUR', /CommCurrency \(479\) is EUR/],
    ['12=x|13=3', /not a number/],
    ['12=1|12=2|13=3', /comes twice/],
    ['12=20000|13=3', /more than the trade is worth/],
    ['136=2|137=1|137=1|138=GBP', /MiscFeeCurr \(138\) is GBP/],
    ['136=2|137=1', /not the number of fees/],
  ])('are left out of %s, and the fill stands', (fields, warning) => {
    const { fills, faults, warnings } = read(executionReport(`${TRADE}|${fields}`));
    expect([fills[0].quantity, fills[0].commission, fills[0].fees, faults]).toEqual([200, undefined, undefined, []]);
    expect(warnings).toEqual([expect.stringMatching(warning)]);
  });

  it('are read as another library writes them', async () => {
    const text = (await fixPeer()).encode('8', {
      ...{ OrderID: 'B1', ClOrdID: 'NR0123456789-1', ExecID: 'e1', ExecType: 'F', OrdStatus: '2', Side: '1' },
      ...{ Instrument: { Symbol: 'AAA' }, LastQty: 200, LastPx: 50, LeavesQty: 0, CumQty: 200, AvgPx: 50 },
      CommissionData: { Commission: 0.01, CommType: '1' },
      MiscFeesGrp: { NoMiscFees: [0.25, 0.5].map((MiscFeeAmt) => ({ MiscFeeAmt, MiscFeeType: '4' })) },
    });
    expect(read(text).fills).toMatchObject([{ commission: '2', fees: '0.75' }]);
  });

  it("are those of the firm's side of a TradeCaptureReport", () => {
    const sides = '552=2|54=2|37=X|12=9|13=3|136=1|137=9|54=1|37=B|11=NR0123456789-1|12=1|13=3|136=1|137=0.1';
    const message = framed(`35=AE|49=BROKER|56=OMS|571=t1|55=AAA|32=200|31=50|${sides}|`);
    const orders = [{ id: 'NR0123456789-1', symbol: 'AAA', side: 'buy', quantity: 200 } as const];
    const { fills } = readExecutionReports(Buffer.from(message), { released: { tradeDate: '2026-03-02', orders } });
    expect(fills).toMatchObject([{ commission: '1', fees: '0.1' }]);
  });

  it('are kept when only a later copy of the fill has them', () => {
    const relayed = framed(`35=8|49=OMS|56=FIRM|37=O1|${TRADE}|12=1|13=3|`);
    const again = executionReport(`${TRADE}|12=1|13=3`);
    for (const copy of [relayed, again])
      expect(read(executionReport(TRADE), copy).fills.map(({ commission }) => commission)).toEqual(['1', '1']);
  });

  it("say so when only an order's total has them", () => {
    const total = executionReport('11=NR0123456789-1|17=e2|150=B|55=AAA|54=1|12=1|13=3');
    expect(read(executionReport(TRADE), total).warnings).toContainEqual(expect.stringMatching(/Calculated/));
  });
});
