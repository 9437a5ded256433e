import { describe, expect, it } from 'vitest';
import { symbolMatcher } from '.';

const match = symbolMatcher(['BRK.B', 'AAPL', 'MSFT', '0005', 'BF.B', 'BF-B', 'F']);

it('prefers the exact symbol', () => {
  expect(match('BF-B')).toEqual({ status: 'exact', symbol: 'BF-B' });
});

it.each(['BRK-B', 'BRK/B', 'brk.b', 'BRK B', 'ＢＲＫ．Ｂ'])('matches %s when one asset fits', (written) => {
  expect(match(written)).toEqual({ status: 'matched', symbol: 'BRK.B' });
});

it('does not choose between two that fit', () => {
  expect(match('BF/B')).toMatchObject({ status: 'ambiguous', candidates: ['BF.B', 'BF-B'] });
});

it.each([
  ['APPL', 'AAPL'],
  ['MSTF', 'MSFT'],
  ['MSF', 'MSFT'],
  ['MSFTT', 'MSFT'],
  ['5', '0005'],
  ['MSFT LN Equity', 'MSFT'],
  ['G', undefined],
  ['XYZW', undefined],
])('only suggests for %s', (written, suggestion) => {
  expect(match(written)).toMatchObject({ status: 'unknown', suggestion });
});

it('words the answer for the person', () => {
  expect(match('APPL').message).toBe("APPL is not in today's market data. Did you mean AAPL?");
});

describe("vendors' forms", () => {
  const COMMON = ['JPM US Equity', 'jpm us equity', 'JPM UN Equity', 'JPM US', 'JPM.N', 'JPM-US', 'NYSE:JPM', 'JPM'];
  const CLASS = ['BRK.B', 'BRKB', 'BRK/B', 'BRKb', 'BRKb.N', 'BRK/B US Equity', 'BRK B'];
  const PREFERRED = ['BAC PRL', 'BAC-PL', 'BAC.PR.L', 'BACpL', 'BAC_pl.N', 'BAC PR L', 'BAC^L', 'BAC/PL US Equity'];

  it.each([[COMMON], [CLASS], [PREFERRED]])('each match the others of %j', (forms) => {
    for (const known of forms) {
      const among = symbolMatcher([known, 'BAC', 'BRK.A', 'BAC PRK', 'JP']);
      for (const written of forms) expect(among(written), `${written} to ${known}`).toMatchObject({ symbol: known });
    }
  });

  it.each([...PREFERRED, 'BAC US Pfd', 'BAC.P', 'BAC.A', 'BAC.WS', 'BAC.UN', 'BACp', 'AAp'])(
    'never take %s for the common stock',
    (written) => expect(symbolMatcher(['BAC', 'BACPL', 'AAP'])(written).status).toBe('unknown'),
  );

  it.each(['VOD LN Equity', 'VOD LN', 'VOD.L', 'VOD.TO', 'LON:VOD', 'VOD.PA', 'VOD US Corp'])(
    'never take %s for a US listing',
    (written) => expect(symbolMatcher(['VOD', 'VODL', 'VOD PRA'])(written).status).toBe('unknown'),
  );

  it.each([
    ['JPM', ['JPM.N', 'JPM US Equity']],
    ['FOX.A', ['FOXA', 'FOX']],
    ['BAC-PL', ['BAC PRL', 'BACpL']],
  ])('leave %s open between %j', (written, candidates) => {
    expect(symbolMatcher(candidates)(written)).toMatchObject({ status: 'ambiguous', candidates });
  });
});

describe('an identifier', () => {
  const among = symbolMatcher([
    { symbol: 'AAPL', cusip: '037833100', figi: 'BBG000B9XRY4' },
    { symbol: 'MSFT', isin: 'US5949181045' },
    { symbol: 'X1', isin: 'GB00BH4HKS39' },
    { symbol: 'X2', isin: 'GB00BH4HKS39' },
  ]);

  it.each([
    ['037833100', 'AAPL'],
    ['US0378331005', 'AAPL'],
    ['bbg000b9xry4', 'AAPL'],
    ['US5949181045', 'MSFT'],
    ['594918104', 'MSFT'],
  ])('%s is %s', (written, symbol) => expect(among(written)).toEqual({ status: 'matched', symbol }));

  it('that two assets share is refused', () => expect(among('GB00BH4HKS39').status).toBe('ambiguous'));
});
