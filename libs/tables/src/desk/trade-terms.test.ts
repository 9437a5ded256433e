import { describe, expect, it } from 'vitest';
import { LIST_TEMPLATES } from '@netround/contract';
import { readTradeList } from './trade-list';

const read = (text: string, options = {}) => readTradeList(Buffer.from(text), options);
const lines = (text: string, options = {}) => read(text, options).trades.map(({ row: _, ...line }) => line);

describe('flexibility in a file', () => {
  it('is read by line, and a blank cell leaves it to the list', () => {
    expect(lines('Symbol,Shares,Must trade (%),Urgency (bp)\nA,100,50,35\nB,-200,,\n')).toEqual([
      { symbol: 'A', amount: 100, least: 0.5, urgency: 0.0035 },
      { symbol: 'B', amount: -200 },
    ]);
  });

  it('is read from the template, and under a longer header', () => {
    expect(read(LIST_TEMPLATES.flexible.content).warnings).toEqual([]);
    expect(lines(LIST_TEMPLATES.flexible.content)).toEqual([
      { symbol: 'AAPL', amount: 1000, least: 0.5, urgency: 0.002 },
      { symbol: 'MSFT', amount: -600, least: 1 },
    ]);
    expect(lines('Symbol,Shares,Must trade today (% of line)\nA,1000,80\n')[0].least).toBe(0.8);
  });

  it.each(['Minimum', 'Min %', 'Must trade shares'])('asks about a column %j in a flexible list', (header) => {
    const file = `Symbol,Shares,${header}\nA,1000,100%\n`;
    expect(() => read(file, { least: 0.5 })).toThrow('may say how much must trade');
    expect(lines(file, { least: 0.5, mapping: JSON.stringify({ [header]: 'least' }) })[0].least).toBe(1);
  });

  it('leaves alone a yes or a rank in a list that is not flexible', () => {
    expect(lines('Symbol,Shares,Must trade,Urgency\nA,100,Yes,High\n')).toEqual([{ symbol: 'A', amount: 100 }]);
  });

  it('is not used in a final list, with a warning', () => {
    const { trades, warnings } = read('Symbol,Weight,Must trade\nA,1%,50%\n', { final: true });
    expect([trades[0].least, warnings.join()]).toEqual([undefined, expect.stringContaining('trades whole')]);
  });

  it.each([
    ['Must trade\nA,100,50', /50 is no share of the line/],
    ['Must trade\nA,100,50%\nB,100,all', /row 3/i],
    ['Must trade,Urgency\nA,100,50%,3', /"3" does not say what a day's delay is worth/],
    ['Must trade,Urgency\nA,100,50%,High', /"High" does not say/],
    ['Must trade (%)\nA,100,0.5', /under 1% of the line/],
    ['Must trade,Urgency (bp)\nA,100,50%,0.002', /under one basis point/],
    ['Must trade\nA,100,50%\nA,100,80%', /on other terms/],
  ])('is refused where it is unclear: %j', (rest, cause) =>
    expect(() => read(`Symbol,Shares,${rest}\n`)).toThrow(cause),
  );
});

describe('target weights in a file', () => {
  const file = 'Ticker,Current weight,Target weight (%)\nA,4%,5\nB,3%,0\n';
  const unit = 'target_weight';

  it('are read only when the sender says so', () => {
    expect(() => read(file)).toThrow('set the option unit to target_weight');
    expect(lines(file, { unit })).toEqual([
      { symbol: 'A', amount: 0.05 },
      { symbol: 'B', amount: 0 },
    ]);
  });

  it.each([
    [LIST_TEMPLATES.targets.content, 0.025],
    ['Symbol,Weight,Target % of NAV\nA,1%,2', 0.02],
    ['Symbol,Weight,Target price\nA,1%,250', 0.01],
    ['Symbol,Side,Weight\nA,Long,0.5%', 0.005],
  ])('are read from %j with no warning', (text, amount) =>
    expect(read(text, { unit })).toMatchObject({ trades: { 0: { amount } }, warnings: [] }),
  );

  it('have a warning if they are fractions under a header in percent', () => {
    expect(read('Symbol,Target weight (%)\nA,0.6\nB,0.4', { unit }).warnings.join()).toContain('only 1% of NAV');
  });

  it.each([
    ['Symbol,Target\nA,5%\nB,', /target is missing/],
    ['Symbol,Target\nA,5%\nA,2%', /repeated/],
    ['Symbol,Target\nA,5', /more than the whole NAV/],
    ['Symbol,Side,Target\nA,Long,5%\nB,Short,2%', /Side/],
    ['Symbol,Side,Weight\nA,Buy,5%\nB,Buy,2%', /may be trades and not targets/],
    ['Symbol,Weight,New %\nA,5%,2%', /could be the target/],
    ['Symbol,Trade weight\nA,5%', /Target weight column/],
  ])('are refused where they are unclear: %j', (text, cause) => expect(() => read(text, { unit })).toThrow(cause));
});
