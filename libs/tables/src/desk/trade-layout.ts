import { DATE, field, MONEY, RATIO, STATUS, SYMBOL, type Field } from '../table/columns';
import type { Layout } from '../table/table';
import { SIDE } from './side';
import type { TradeField } from './trade-unit';

/** `Trade qty` comes before a bare `Shares`, which may then be what is held. */
const traded = (names: string): string[] => [
  `(?:trade|order|delta|signed)(?:${names})|(?:${names})(?:totrade|change|delta|tobuysell|tobuyorsell)`,
  names,
];

const SIZE = '(?:(?:no|num|number)(?:of)?)?(?:qty|quantity|shares|units|notional|value|amount|weight)';

/** A column of purchases alone or of sales alone: `Buy Qty`, `Shares to Sell`, `Sell ($)`. */
const oneWay = (verb: string): Field =>
  field([`${verb}${SIZE}|${SIZE}(?:to)?${verb}`, `(?:to)?${verb}s?`], [...MONEY, ...RATIO, 'shares']);

export const LIST_LAYOUT: Layout<TradeField> = {
  fields: {
    symbol: SYMBOL,
    side: SIDE,
    shares: field(
      [...traded('qty|quantity|shares'), '(?:no|num|number)(?:of)?shares|share(?:qty|quantity|count)|shs|units'],
      ['shares', 'thousands'],
    ),
    notional: field([...traded('notional(?:value|amount)?'), '(?:trade|order)?value|dollars|usd'], MONEY),
    weight: field([...traded('weights?|wt|wgt'), '(?:pct|percent)(?:of)?nav|weightpct(?:of)?nav'], RATIO),
    amount: field(traded('amount|amt|size').concat('trade'), [...MONEY, ...RATIO, 'shares']),
    buy: oneWay('buy'),
    sell: oneWay('sell'),
    unit: field(['unit']),
    price: field(['price'], ['dollars']),
    date: DATE,
    status: STATUS,
    least: field(['musttrade(?:today)?(?:(?:pct|percent)of(?:the)?(?:line|trade|order))?|(?:at)?least'], RATIO),
    urgency: field(['urgency'], RATIO),
  },
  needs: {
    'a Symbol column': ['symbol'],
    'a Quantity, Notional or Weight column': ['shares', 'notional', 'weight', 'amount', 'buy', 'sell'],
  },
  key: 'symbol',
  numbers: ['shares', 'notional', 'weight', 'amount', 'buy', 'sell', 'price'],
  repeatable: ['date', 'status'],
};

const NONE = field([]);

/** Holdings wanted, as weights. Any other amount is an unknown column here. */
export const TARGET_LAYOUT: Layout<TradeField> = {
  ...LIST_LAYOUT,
  fields: {
    ...LIST_LAYOUT.fields,
    ...{ side: NONE, shares: NONE, notional: NONE, amount: NONE, buy: NONE, sell: NONE, unit: NONE },
    weight: field(
      [
        '(?:target|tgt|model|desired|new|proposed)(?:weights?|wt|wgt|allocation|(?:pct|percent)(?:of)?nav)|targets?',
        'weights?|wt|wgt|allocation',
      ],
      RATIO,
    ),
  },
  needs: { 'a Symbol column': ['symbol'], 'a Target weight column': ['weight'] },
  numbers: ['weight'],
};
