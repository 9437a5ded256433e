import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { TradingCalendar } from '@netround/execution';

const folder = process.env.NETROUND_REFERENCE_DATA;
if (!folder) throw new Error('Set NETROUND_REFERENCE_DATA to the folder that holds market/ and cases/.');

it('has exactly the days on which the market traded, over 25 years', () => {
  const traded = readFileSync(join(folder, 'market', 'rates.csv'), 'utf8').match(/^\d{4}-\d\d-\d\d/gm)!;
  expect(traded.length).toBeGreaterThan(6400);
  const days = new TradingCalendar().daysFrom(traded[0]);
  expect(traded.map(() => days.next().value.tradeDate)).toEqual(traded);
});
