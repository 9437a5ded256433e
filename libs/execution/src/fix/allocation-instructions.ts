import { createHash } from 'node:crypto';
import { groupBy } from '../statement';
import { type Block, blockFields, type FilledOrder, type Share } from './allocation-block';
import { Tag } from './tags';
import { type Envelope, type Field, writeMessages } from './write';

/** The allocations at one moment. */
export interface Allocated {
  readonly shares: readonly Share[];
  /** The firm's orders. Without them the messages say nothing of what went to market, as a manager's must not. */
  readonly orders?: readonly FilledOrder[];
}

export interface BookedVersion extends Allocated {
  readonly version: number;
  readonly bookedAt: Date;
  readonly settlementDate: string;
}

export interface AllocationTerms extends Envelope {
  readonly listId: string;
  readonly tradeDate: string;
  /** The manager whose own lines these are. Its messages differ from the firm's, so their ids must too. */
  readonly managerId?: string;
}

const [NEW, REPLACE, CANCEL] = ['0', '1', '2'];
const DETAILS_INCORRECT = '1';
/** Of FIX's types of allocation, only Calculated carries net money. */
const CALCULATED = '1';
const NOT_FINAL = 'NOT FINAL: do not book. These allocations change with each fill until the rebalance is booked';

/** The AllocationInstructions (J) for the fills so far. An id ends in a digest of its message, so it names no other. */
export function provisionalInstructions(allocated: Allocated, terms: AllocationTerms): string {
  const bodies = [...blocksOf(allocated)].map(([name, block]) => {
    const fields = blockFields(block, { ...terms, note: NOT_FINAL });
    const digest = digestOf(fields.filter(([tag]) => tag !== Tag.TransactTime));
    return [...heading(`${terms.listId}-${name}`, `P-${digest}`, NEW), ...fields];
  });
  return writeMessages('J', bodies, terms);
}

/** Those of a booking. They replace or cancel each message of the version `before` it. */
export function bookedInstructions(
  booked: BookedVersion,
  before: BookedVersion | undefined,
  terms: AllocationTerms,
): string {
  const [blocks, earlier] = [blocksOf(booked), blocksOf(before ?? { shares: [] })];
  // A service that is restored from a backup may book a version of the same number again, at another time.
  const suffixOf = ({ version, bookedAt }: BookedVersion): string =>
    `V${version}-${digestOf([bookedAt, terms.managerId])}`;
  const [suffix, replaced] = [suffixOf(booked), before && suffixOf(before)];
  const write = (name: string, block: Block, type: string): Field[] => [
    ...heading(`${terms.listId}-${name}`, suffix, type, type === NEW ? undefined : replaced),
    ...blockFields(block, { ...terms, time: booked.bookedAt, settlementDate: booked.settlementDate }),
  ];
  const bodies = [
    ...[...earlier].filter(([name]) => !blocks.has(name)).map(([name, block]) => write(name, block, CANCEL)),
    ...[...blocks].map(([name, block]) => write(name, block, earlier.has(name) ? REPLACE : NEW)),
  ];
  return writeMessages('J', bodies, terms);
}

const heading = (blockId: string, suffix: string, type: string, replaced?: string): Field[] => [
  [Tag.AllocID, `${blockId}-${suffix}`],
  [Tag.AllocTransType, type],
  [Tag.AllocType, CALCULATED],
  [Tag.SecondaryAllocID, blockId],
  [Tag.RefAllocID, replaced && `${blockId}-${replaced}`],
  [Tag.AllocCancReplaceReason, replaced && DETAILS_INCORRECT],
];

const digestOf = (contents: unknown): string =>
  createHash('sha256').update(JSON.stringify(contents)).digest('hex').slice(0, 10).toUpperCase();

const blockName = (isBuy: boolean, symbol: string): string => `${isBuy ? 'B' : 'S'}-${symbol}`;

/** An AllocationInstruction has one side, so an asset has one for its buyers and one for its sellers. */
function blocksOf({ shares, orders }: Allocated): Map<string, Block> {
  const filled = orders?.filter((order) => order.filled > 0) ?? [];
  const ordersOf = groupBy(filled, ({ side, symbol }) => blockName(side === 'buy', symbol));
  const sides = groupBy(shares, ({ quantity, symbol }) => blockName(quantity > 0, symbol));
  const sizeOf = (isBuy: boolean, symbol: string): number =>
    sides.get(blockName(isBuy, symbol))?.reduce((sum, { quantity }) => sum + Math.abs(quantity), 0) ?? 0;
  return new Map(
    [...sides].map(([name, own]) => {
      const [{ symbol }] = own;
      const crossed = orders ? Math.min(sizeOf(true, symbol), sizeOf(false, symbol)) : 0;
      return [name, { shares: own, orders: ordersOf.get(name) ?? [], crossed }];
    }),
  );
}
