import { field, MONEY, RATIO, SECTOR, SYMBOL } from '../table/columns';
import type { Layout } from '../table/table';
import { LONG_OR_SHORT } from './side';

const RATE = [...RATIO, 'daily', 'annual'] as const;
const AVERAGE = '(?:avg|average|median)?(?:\\d{1,3}d(?:ay)?)?(?:daily)?';
const WINDOW = '(?:\\d{1,3}d(?:ays?)?)?';

/** A rate and a volume are each one field: the header's other words give the period or the unit. */
const fields = {
  symbol: SYMBOL,
  price: field(
    [
      '(?:ref|reference)?price|px',
      'last|lastprice|pxlast|closelast',
      'close|clos(?:e|ing)price',
      'mid|midprice|prev(?:ious)?close',
    ],
    ['dollars'],
  ),
  spread: field(['(?:bidask|bidoffer|quoted|full)?spread'], [...RATIO, 'dollars']),
  bid: field(['bid|bidprice|bidpx|pxbid'], ['dollars']),
  ask: field(['ask|askprice|askpx|pxask|offer'], ['dollars']),
  dailyVolatility: field(
    [
      'daily(?:volatility|sigma)|volatilitydaily',
      `(?:reali[sz]ed|historical)?(?:volatility|sigma)${WINDOW}`,
      '(?:daily|ann|annual|annuali[sz]ed)vol|vol(?:pct|daily|ann|annual)',
    ],
    RATE,
  ),
  dollarVolume: field(
    [
      `${AVERAGE}(?:dollar|usd|notional)(?:volume|vol|adv)${WINDOW}|(?:volume|adv)(?:in)?(?:usd|dollars)|valuetraded|tradedvalue`,
      `${AVERAGE}(?:volume|adv)${WINDOW}`,
    ],
    [...MONEY, 'shares', 'daily'],
  ),
  dailyBorrowRate: field(['dailyborrowrate', 'borrow(?:ing)?(?:rate|fee|cost)?'], RATE),
  impact: field(['(?:market)?impact(?:coefficient)?']),
  sector: SECTOR,
  position: field(['(?:net|firm|current)?position|holdings?|sharesheld'], ['shares']),
  side: LONG_OR_SHORT,
  lotSize: field(['lotsize|lot|roundlot|boardlot'], ['shares']),
  halted: field(['(?:is)?halted|halt|tradinghalt']),
  restricted: field(['(?:is)?restricted|restrictedlist']),
  cusip: field(['cusip']),
  isin: field(['isin']),
  figi: field(['(?:composite)?figi']),
};

export type MarketField = keyof typeof fields;

export const MARKET_LAYOUT: Layout<MarketField> = {
  fields,
  needs: {
    'a Symbol column': ['symbol'],
    'a Price column': ['price', 'bid'],
    'a Spread column (or Bid and Ask)': ['spread', 'ask'],
    'a Daily volatility column': ['dailyVolatility'],
    'a Dollar volume column': ['dollarVolume'],
  },
  key: 'symbol',
  numbers: [
    'price',
    'spread',
    'bid',
    'ask',
    'dailyVolatility',
    'dollarVolume',
    'dailyBorrowRate',
    'impact',
    'position',
    'lotSize',
  ],
};
