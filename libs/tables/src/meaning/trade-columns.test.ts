import { describe, expect, it } from 'vitest';
import { readTradeList } from '..';
import { amounts, csv, refusal } from '../testing/files';

/** Each file is one line here, with a bar between its rows. */
const file = (text) => csv(...text.split('|'));
const options = { tradeDate: '2026-03-02' };

describe('a trade list', () => {
  it.each([
    'Symbol,Name,Sector,Account,Qty,Comment|A,Best Buy,Energy,PB-1,100,add on weakness|B,Short Inc,Tech,PB-2,-200,new idea',
    'Symbol,Qty,Notes|A,100,sell-side upgrade|B,-200,buy back later',
    'Action,Quantity,Symbol,SecType,Exchange,Currency,TimeInForce,OrderType,LmtPrice|BUY,100,A,STK,SMART,USD,DAY,LMT,50.1|SELL,200,B,STK,SMART,USD,DAY,MKT,',
    ',symbol,shares,alpha,zscore,mktcap,adv|0,A,100,0.02,1.2,5000000000,100000|1,B,-200,-0.01,-0.4,2000000,5000',
    'Ticker,Current Shares,Target Shares,Shares|A,5000,5100,100|B,8000,7800,-200',
    'Ticker,Side,Qty,Est. Value,% ADV,Position|A,Buy,100,5000,1.2,4000|B,Sell,200,4000,0.3,9000',
    'Ticker,Side,Qty,Status,Settle Date|A,Buy,100,Approved,2026-03-03|B,Sell,200,Approved,2026-03-04',
    'Symbol,Qty,Price,Market Value|A,100,50,5000|B,-200,20,-4000',
    'Symbol,Qty,State,Rating|A,100,CA,Sell|B,-200,NY,Buy',
    'Symbol,Side,Qty,Open/Close,Locate Required|A,Buy,100,Open,N|B,Sell,200,Close,Y',
    'Symbol,Side,Qty,Date|A,Buy,100,03/02/2026|B,Sell,200,3/2/26',
    'Symbol,Buy Qty,Sell Qty|A,100,|B,,200',
    'Symbol,Buy,Sell,Unit|A,100,0,Shares|B,-,(200),Shares',
    'Symbol,Number of Shares to Buy|A,100|B,-200',
    'Symbol,Side,Qty,Name,Notes|A,Buy,100,Buffer 15% ETF 2026,amount in line with model|B,Sell,200,3M Co,qty in shares',
    'Symbol,Qty,Notes|A,100,cancelled merger; buy the dip|B,-200,rejected bid - earnings tomorrow',
    'Symbol,Qty,Notes|A,100,do not buy above 52|B,-200,ignore this noise',
    'Confidential. Do not send outside the firm.|Symbol,Qty|A,100|B,-200',
    'Symbol,Qty,Name|A,100,Total|B,-200,Beta',
    'Symbol,Qty,Fund|A,60,Total Return|A,40,Growth|B,-200,Growth',
    'RIC,Side,Qty|A,COVR,0.1k|B,SHRT,200',
  ])('buys 100 A and sells 200 B from %s', (text) => {
    expect(amounts(readTradeList(file(text), options))).toEqual({ A: 100, B: -200 });
  });

  it.each([
    'Symbol,Qty,Sector,Strategy|A,100,Financials,Momentum|B,200,Energy,Value',
    'ticker,trade_shares|A,100|B,200',
    'Symbol,Qty,Account,Name|A,100,Long/Short Equity,ProShares Short|B,200,Short Term,Long Bond ETF Inc',
    'Symbol,Qty,Trader,Desk,Analysts|A,100,JS,A,Kim|B,200,SS,B,Lee',
    'Symbol,Qty,Account Type,Security Type|A,100,Cash,Common Stock|B,200,Margin,ETF',
    'Symbol,Qty,Order Type,TIF,Emittent|A,100,Market,Day,Alpha Inc|B,200,Limit,GTC,Beta Corp',
  ])('has only purchases, and no warning, in %s', (text) => {
    expect(readTradeList(file(text))).toMatchObject({ trades: [{ amount: 100 }, { amount: 200 }], warnings: [] });
  });

  it.each([
    'Symbol,Qty,Decision|A,0,Hold|B,200,Sell|C,0,Hold',
    'Symbol,Qty,Kierunek|A,100,K|B,200,P',
    'Symbol,Qty,方向|A,100,卖出',
    'Symbol,Qty,Category|A,100,Nunua|B,200,Uza|C,1,Uza',
    'Symbol,Qty,Hatua|A,1,Nunua|B,1,NUNUA|C,1,Uza|D,1,uza|E,1,Shika|F,1,Funga|G,1,Uza|H,1,Uza',
    'Symbol,Qty,Tag|A,100,REBAL_BUY|B,200,REBAL_SELL',
    'Symbol,Qty,Basket|A,100,Longs|B,200,Shorts',
    'Symbol,Weight,Previous Weight|A,40%,38%',
    'Symbol,Qty,Instruction|A,0,Sell all|B,-5,',
    'Symbol,Side,Qty,Notes|A,Buy,100,already executed',
    'Symbol,Side,Qty,Notes|A,Buy,100,cancelled - see email',
    'Symbol,Side,Qty,Comment|A,Buy,100,too thin (please do not send)',
    'Symbol,Qty,Account|A,100,MAIN-LONG|B,200,MAIN-SHORT',
    'Symbol,Side,Qty,Account|A,Buy,60,X|A,Buy,40,Y|A,Buy,100,Total',
    'Symbol,Side,Qty,Notes|A,Buy,100,DO NOT BUY',
    'Symbol,Side,Qty,Notes|A,Buy,100,executed yesterday',
    'Symbol,Side,Qty,Notes|A,Buy,100,ignore this row',
    'Symbol,Side,Qty,Priority|A,Buy,100,High|B,Buy,5,Skip',
    'Symbol,Side,Weight,Basis|A,Sell,50%,of position',
    'Symbol,Qty,Move|A,100,↑|B,200,↓',
    'Symbol,Qty,Sgn|A,100,|B,200,-',
    'Symbol,Qty,Signal|A,100,1|B,200,-1',
    'Symbol,Qty,54|A,100,1|B,200,2',
    'Symbol,Qty,IsBuy|A,100,FALSE|B,200,FALSE',
    'Symbol,Qty,Order Type|A,100,Limit Buy|B,200,Limit Sell',
    'Symbol,Qty,Description|A,100,Buy 100 A|B,200,Sell 200 B',
    'Symbol,Qty,Comment|A,100,add|B,200,trim',
    'Symbol,Qty,Recommendation|A,100,Overweight|B,200,Underweight',
    'Symbol,Qty,Net Cash|A,100,-5000|B,200,4000',
    'Symbol,Trade Qty,Current,Target|A,100,0,100|B,200,500,300',
    'Symbol,Trade Qty,Change (%)|A,100,0.1%|B,200,-0.2%',
    'Symbol,Long/Short,Qty,Open/Close|A,Long,100,Close',
    'Symbol,Qty,Long/Short|A,-100,Short|B,50,Short',
    'Symbol,Shares,Trade|A,5000,100|B,8000,200',
    'Symbol,Shares,Action,Trade Value|A,5000,Sell,5000',
    'Symbol,Quantity,Action,% to Sell|A,5000,Sell,10',
    'Symbol,Shares,Action,Stückzahl|A,5000,Sell,100',
    'Symbol,Shares,Avg Cost|A,5000,40',
    'Symbol,Side,Trade Qty,Revised Qty|A,Buy,500,100',
    'Symbol,Side,Qty,Qty Type|A,Buy,5000,Cash|B,Sell,2,Shares',
    'Symbol,Side,Qty,Type|A,Buy,5000,$',
    'Symbol,Side,Qty,Multiplier|A,Buy,5,100',
    'Symbol,Side,Qty,Include|A,Buy,5,1|B,Sell,2,0',
    'Symbol,Side,Qty,Approved By|A,Buy,5,JS|B,Sell,2,',
    'Symbol,Side,Qty,Status|A,Buy,5,Approved|B,Sell,2,Pending',
    'Symbol,Side,Qty,Stan|A,Buy,5,Gotowe|B,Sell,2,Wstrzymane|C,Buy,1,Gotowe',
    'Symbol,Side,Qty,Scenario|A,Buy,500,Base|A,Buy,600,Bull',
    'Symbol,Side,Qty,Datum|A,Buy,5,02.03.2026|B,Sell,2,03.03.2026',
    'Symbol,Side,Qty,Trade Date|A,Buy,5,2026-02-27',
    'Symbol,Side,Qty,Name|A,Buy,5,A Mar26 50 Call',
    'Symbol,Side,Qty,Name|A,Buy,5,A 3.85% 05/04/43',
    'Symbol,Side,Qty,Description|A,Buy,5,Alpha Inc 4.5% Senior Notes 2031',
    'Symbol,Side,Qty,Instrument Type|A,Buy,5,Preferred',
    'Symbol,Side,Qty,Comment|A,Buy,5000,qty is in USD',
    'Symbol,Side,Qty,Notes|A,Buy,5,in thousands',
    'Symbol,Side,Qty,Lots|A,Buy,5,Y',
    'Symbol,Side,Qty,Description|A,Sell,50,A Jan27 430 Calls',
    'Symbol,Side,Qty,Comments|A,Sell,50,wait until Jan 4 - gain goes long-term',
    'Symbol,Side,Qty,Observaciones|A,Sell,50,"por el gestor, no enviar"',
    'Symbol,Qty,Ref|A,5,B-001|B,5,S-002',
    'Symbol,Qty,Locate ID|A,5,|B,5,L77',
    'Symbol,Side,Qty,Batch|A,Buy,5,Day 1|A,Buy,5,Day 2',
    'Symbol,Side,Qty,Instrument|A,Buy,5,TRS',
    'Symbol,Side,Qty,Strike|A,Buy,5,|B,Buy,5,18',
    'Symbol,Side,Qty,Exchange|A,Buy,5,NYSE|B,Buy,5,TSX',
  ])('is refused for the last column of %s, until the mapping ignores it', (text) => {
    const column = text.split('|')[0].split(',').at(-1);
    expect(refusal(() => readTradeList(file(text), options)).faults).toMatchObject([{ column, option: 'mapping' }]);
    const { columns } = readTradeList(file(text), { ...options, mapping: JSON.stringify({ [column]: 'ignore' }) });
    expect(columns.at(-1)).toMatchObject({ header: column, readAs: 'ignored' });
  });

  it.each([
    ['Sell list|Symbol,Qty|A,100', { Qty: 'sell' }, -100],
    ['Symbol,Qty|A,100|All of the above are to be sold.', { Qty: 'sell' }, -100],
    ['DRAFT - do not trade|Symbol,Qty|A,100', { Qty: 'shares' }, 100],
    ['Target portfolio|Symbol,Weight|A,4%', { Weight: 'weight' }, 0.04],
    [
      'Symbol,Notional|A,100|Note: amounts in thousands',
      { Notional: { role: 'notional', scale: 'thousands' } },
      100_000,
    ],
  ])('is refused for the title or note of %s, with a mapping that settles it', (text, settled, amount) => {
    const mapping = JSON.stringify(settled);
    expect(refusal(() => readTradeList(file(text))).message).toContain(mapping);
    expect(amounts(readTradeList(file(text), { mapping }))).toEqual({ A: amount });
  });

  it.each([
    ['Symbol,Side,Qty|A,Hold,-5', /side is Hold/],
    ['Symbol,Buy Qty,Sell Qty|A,5,5', /both buys and sells/],
    ['Symbol,Buy Qty,Sell Value|A,5,', /one unit/],
    ['Symbol,Side,Shares to Buy|A,Sell,5', /no amount to sell/],
    ['Symbol,Side,Value,Shares to Trade|A,Sell,250000,', /amount is missing/],
    ['Symbol,Qty,Unit|A,5,USD', /not the list's unit/],
  ])('is refused for %s', (text, message) => {
    expect(refusal(() => readTradeList(file(text))).message).toMatch(message);
  });

  it('is read with a warning if every row has one date that is not the trade date, under a header of its own', () => {
    const { warnings } = readTradeList(file('Symbol,Qty,Datum|A,5,2026-02-20|B,-2,2026-02-20'), options);
    expect(warnings).toEqual([expect.stringContaining('but the trade date is 2026-03-02')]);
  });

  it('is read with a warning if a comment has a word that could stop its row', () => {
    const { warnings } = readTradeList(file('Symbol,Qty,Notes|A,5,ordre annulé par le gérant|B,-2,'));
    expect(warnings).toEqual([expect.stringContaining('but the row counts')]);
  });

  it('does not guess which version of an order counts', () => {
    const { message } = refusal(() => readTradeList(file('Version,Symbol,Side,Qty|1,A,Buy,10|2,A,Buy,15')));
    expect(message).toContain('{"1":"skip or keep","2":"skip or keep"}');
  });

  it.each([
    'Symbol,Qty,Reason|A,100,Index addition|B,200,Index deletion',
    'Symbol,Qty,Book|A,100,Core|B,200,Short book',
  ])('warns that a row of %s is read as a purchase', (text) => {
    expect(readTradeList(file(text)).warnings).toEqual([expect.stringMatching(/row 3.*read as a purchase/)]);
  });

  it.each([
    ['Trades for 2026-02-27', 'list.csv', 1],
    ['Rebalance of 27 Feb 2026', 'list.csv', 1],
    ['Growth', 'orders_20260227.csv', 1],
    ['Trades for 03/02/2026', 'orders_20260302.csv', 0],
    ['Trades at prices as of 2026-02-27', 'list.csv', 0],
  ])('warns if the title %s or the name %s is of another day', (title, name, count) => {
    const { warnings } = readTradeList(file(`${title}|Symbol,Qty|A,5`), { ...options, name });
    expect(warnings.filter((warning) => warning.includes('the trade date is 2026-03-02'))).toHaveLength(count);
  });

  it('says what each column was read as', () => {
    const { columns, trades } = readTradeList(file('Ticker,Sector,Notional ($m),Side|A,Energy,$1.2M,Sell'));
    expect(columns.map(({ readAs }) => readAs)).toEqual(['symbol', 'unused', 'notional', 'side']);
    expect(trades[0].amount).toBe(-1_200_000);
  });
});
