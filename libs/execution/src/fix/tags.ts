import type { Side } from '../orders';

/** The FIX 4.4 fields that are written or read here. ExecTransType is FIX 4.2's. */
export const Tag = {
  Account: 1,
  AvgPx: 6,
  ClOrdID: 11,
  Currency: 15,
  ExecID: 17,
  ExecRefID: 19,
  ExecTransType: 20,
  HandlInst: 21,
  LastPx: 31,
  LastQty: 32,
  MsgSeqNum: 34,
  MsgType: 35,
  OrderQty: 38,
  OrdType: 40,
  OrigClOrdID: 41,
  SenderCompID: 49,
  SendingTime: 52,
  Quantity: 53,
  Side: 54,
  Symbol: 55,
  TargetCompID: 56,
  Text: 58,
  TimeInForce: 59,
  TransactTime: 60,
  SymbolSfx: 65,
  ListID: 66,
  ListSeqNo: 67,
  TotNoOrders: 68,
  AllocID: 70,
  AllocTransType: 71,
  NoOrders: 73,
  TradeDate: 75,
  NoAllocs: 78,
  AllocAccount: 79,
  AllocQty: 80,
  LocateReqd: 114,
  ExecType: 150,
  AllocAvgPx: 153,
  AllocNetMoney: 154,
  GrossTradeAmt: 381,
  BidType: 394,
  SecondaryClOrdID: 526,
  AllocType: 626,
  OrderBookingQty: 800,
  AllocNoOrdersType: 857,
} as const;

export const SIDE_CODES: Record<Side, string> = { buy: '1', sell: '2', sell_short: '5' };

/** Fields that may hold any byte, SOH included, each by the tag that gives its length just before it. */
export const DATA_AFTER = new Map([
  [93, 89],
  ...[90, 95, 212, 348, 350, 352, 354, 356, 358, 360, 362, 364, 445, 618, 621].map((tag) => [tag, tag + 1] as const),
]);
