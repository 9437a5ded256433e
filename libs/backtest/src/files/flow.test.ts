import { join } from 'node:path';
import { expect, it } from 'vitest';
import { resolveConfig } from '../config/load';
import { setupOf } from '../setup';
import { folderOf, smallHistory } from '../testing/fixtures';
import { readFlow } from './flow';

/** The trade dates are the weekdays from Friday 2015-01-02 to Tuesday 2015-01-06. */
async function flowOf(files, flow = {}, file = '') {
  const config = resolveConfig({ data: '.', flow: { history: join(folderOf(files), file), ...flow } });
  const setup = setupOf(config, smallHistory(2, 3), undefined, await readFlow(config.flow.history, config));
  return { dollars: [...setup.flow], notes: setup.notes.join('\n') };
}

const DOLLARS = [5000, -2000, 0, 0, 0, 1000];

it("reads a list for each day, in the layouts that managers send, and adds up a day's lists", async () => {
  const files = {
    'index-2015-01-02.csv': 'Ticker,Side,Notional\nsyn001,Buy,"$3,000"\nSYN002,Sell,2000\n',
    'redemptions_20150102.csv': 'symbol,weight\nSYN001,0.2%\n',
    '2015-01-06.csv': 'symbol;notional\nSYN002;1000\n',
  };
  expect((await flowOf(files, { nav: 1e6 })).dollars).toEqual(DOLLARS);
});

it.each([
  [
    'Trade Date,Symbol,Side,Notional\n2 Jan 2015,SYN001,B,5000\n2 Jan 2015,SYN002,S,2000\n6 Jan 2015,SYN002,B,1000\n',
    {},
  ],
  [
    'day,symbol,x\n2015-01-02,SYN001,5000\n2015-01-02,SYN002,-2000\n2015-01-06,SYN002,1000\n',
    { mapping: { day: 'date', x: 'notional' } },
  ],
  ['date,symbol,weight\n2015-01-06,SYN002,0.1%\n2015-01-02,SYN001,0.5%\n2015-01-02,SYN002,-0.2%\n', { nav: 1e6 }],
])('reads one list with dates: %j', async (text, flow) => {
  expect((await flowOf({ 'a.csv': text }, flow, 'a.csv')).dollars).toEqual(DOLLARS);
});

it("trades a weekend's list on Monday, and says what it left out", async () => {
  const { dollars, notes } = await flowOf({ '2015-01-03.csv': 'symbol,notional\nSYN001,3000\nGONE,1000\n' });
  expect(dollars).toEqual([0, 0, 3000, 0, 0, 0]);
  expect(notes).toMatch(/no price for GONE, so 25% of its dollars are left out.\n.*only buys/);
});

const LIST = 'symbol,notional\nSYN001,3000\n';

it.each([
  [{ '01-02-2015.csv': LIST }, {}, /must hold its trade date, year first/],
  [{ '2015-13-02.csv': LIST }, {}, /must hold its trade date/],
  [{ '2015-01-02.csv': LIST, '2015-01-02.txt': LIST }, {}, /may be the same list/],
  [{ '2016-01-04.csv': LIST }, {}, /no trade from 2015-01-02 to 2015-01-06/],
  [{ '2015-01-02.csv': 'symbol,notional\nGONE,3000\n' }, {}, /no price for GONE, which is all/],
  [{ '2015-01-02.csv': 'symbol,shares\nSYN001,30\n' }, {}, /is in shares/],
  [{ '2015-01-02.csv': 'symbol,weight\nSYN001,0.01\n' }, {}, /Set flow.nav/],
  [{ '2015-01-02.csv': 'symbol,amount\nSYN001,3000\n' }, {}, /--set flow.unit=VALUE/],
  [{ '2015-01-02.csv': 'date,symbol,notional\n2015-01-05,SYN001,3000\n' }, {}, /2015-01-05/],
  [{ 'a.csv': LIST }, {}, /a Date column/],
  [{ 'a.csv': 'date,symbol,notional\n01/02/2015,SYN001,50\n' }, {}, /row 2.*ambiguous[^]*--set files.dateOrder/],
  [{ 'a.csv': 'date,symbol,notional\n2015-01-02,SYN001,50\n,SYN002,50\n' }, {}, /row 3.*the date is missing/],
  [{ 'a.csv': 'date,symbol,shares\n2015-01-02,SYN001,50\n' }, {}, /is in shares/],
])('refuses %j with %j', async (files, flow, message) => {
  await expect(flowOf(files, flow, 'a.csv' in files ? 'a.csv' : '')).rejects.toThrow(message);
});
