import { expect, it } from 'vitest';
import { dayToTrade } from './history';

it.each([
  ['a morning', '2026-03-02T15:00:00Z', '2026-03-02'],
  ['the closing auction', '2026-03-02T20:55:00Z', '2026-03-03'],
  ['a Saturday', '2026-03-07T15:00:00Z', '2026-03-09'],
  ['the afternoon of a half day before a holiday', '2026-12-24T19:00:00Z', '2026-12-28'],
])('trades a day that can still be released, when it starts on %s', (_, now, tradeDate) => {
  expect(dayToTrade(new Date(now))).toBe(tradeDate);
});
