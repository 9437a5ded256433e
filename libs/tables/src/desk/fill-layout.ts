import type { ColumnRole } from '@netround/contract';
import { DATE, field, STATUS, SYMBOL } from '../table/columns';
import type { Layout, Table } from '../table/table';
import { SIDE } from './side';

export type FillField = ColumnRole<'fills'>;
export type Fills = Table<FillField>;

export const ORDER_ID_HEADERS = [
  'clordid|clientorderid',
  'order(?:id|no|number)',
  'order|(?:order|client|our|your)ref(?:erence)?',
];

export const CHARGE_ROLES = [
  'commission',
  'fees',
  'negativeCommission',
  'negativeFees',
  'commissionPerShare',
] as const satisfies FillField[];
export type ChargeRole = (typeof CHARGE_ROLES)[number];

const COMMISSION = '(?:commissions?|comms?)';
const LEVIED =
  'sec|section31|taf|finra(?:taf)?|reg|regulatory|exch|exchange|ecn|clearing|nscc|cat|misc|other|transaction|ticket';
const CHARGE_UNITS = ['dollars', 'percent', 'bps'] as const;

/** What a new fill needs of the header. A correction needs no order, and a cancel none of them. */
export const FILL_NEEDS = {
  order: ['an Order id column (or Symbol and Side)', ['orderId', 'symbol']],
  quantity: ['a Quantity column', ['quantity']],
  price: ['a Price column', ['price', 'averagePrice']],
} as const;

const FILLED = '(?:fill|filled|exec|executed)';
const SIZE = '(?:qty|quantity|shares)';

/** FIX's names for its tags are headers too. `LastQty` is a fill's own size, so it comes before `Quantity`. */
export const FILLS_LAYOUT: Layout<FillField> = {
  fields: {
    executionId: field(['(?:ib)?exec(?:ution)?(?:id|no|number)', 'fillid', 'tradeid', 'id']),
    orderId: field(ORDER_ID_HEADERS),
    symbol: SYMBOL,
    side: SIDE,
    quantity: field(
      ['last(?:qty|shares)', `${FILLED}${SIZE}|${SIZE}${FILLED}`, 'filled', 'qty|quantity|shares'],
      ['shares'],
    ),
    price: field(['lastpx', '(?:fill|exec|execution|executed|trade)(?:price|px)', 'price|px|lastprice'], ['dollars']),
    averagePrice: field([`(?:avg|average)(?:${FILLED}|execution)?(?:price|px)`], ['dollars']),
    kind: field(['kind|exec(?:ution)?type']),
    refersTo: field([
      'refersto|exec(?:ution)?refid|(?:ref|orig|original)exec(?:ution)?(?:id)?|refid',
      'replaces|supersedes|reverses',
    ]),
    corrects: field(['corrects']),
    cancels: field(['cancels']),
    status: STATUS,
    date: DATE,
    tradeId: field(['tradeid']),
    originalTradeId: field(['orig(?:inal)?tradeid']),
    transactionType: field(['exectranstype', 'transactiontype']),
    commission: field(
      [`(?:ib|broker)?${COMMISSION}(?:amount|amt|paid)?|${COMMISSION}(?:and)?fees?|fees?(?:and)?${COMMISSION}`],
      CHARGE_UNITS,
    ),
    fees: field([`(?:${LEVIED}|total)?fees?(?:amount|amt|paid)?|taf|tax(?:es)?|stamp(?:duty|tax)`], CHARGE_UNITS),
    negativeCommission: field([]),
    negativeFees: field([]),
    commissionPerShare: field([]),
  },
  needs: {
    'an Execution id column': ['executionId'],
    ...Object.fromEntries(
      Object.values(FILL_NEEDS).map(([need, names]) => [need, [...names, 'refersTo', 'corrects', 'cancels']]),
    ),
  },
  key: 'executionId',
  numbers: ['quantity', 'price', 'averagePrice'],
  repeatable: ['status', 'date', 'averagePrice', 'tradeId', 'transactionType'],
  claimed: CHARGE_ROLES,
  mayBeEmpty: true,
};
