import type { Page, PageQuery } from '@netround/contract';

/** Prisma's arguments for one page in the order of ids. It takes one row too many, to learn whether more follow. */
export function pageArguments<Where>(where: Where, { cursor, limit }: PageQuery, order: 'asc' | 'desc' = 'asc') {
  const after = cursor === undefined ? {} : { id: order === 'asc' ? { gt: cursor } : { lt: cursor } };
  return { where: { ...where, ...after }, orderBy: { id: order }, take: limit + 1 };
}

export function toPage<Row, Item>(
  rows: Row[],
  { limit }: { limit: number },
  view: (row: Row) => Item,
  cursorOf: (row: Row) => string = (row) => (row as { id: string }).id,
): Page<Item> {
  return { items: rows.slice(0, limit).map(view), nextCursor: rows.length > limit ? cursorOf(rows[limit - 1]) : null };
}
