import { z } from 'zod';
import { id } from './primitives';

export const pageSize = z.coerce.number().int().min(1).max(500).default(100);

export const pageQuery = z.object({
  cursor: id.optional().describe('The `nextCursor` of the page before.'),
  limit: pageSize,
});
export type PageQuery = z.output<typeof pageQuery>;

export const page = <Item extends z.ZodType>(item: Item) =>
  z.object({ items: z.array(item), nextCursor: z.string().nullable() });

export interface Page<Item> {
  items: Item[];
  nextCursor: string | null;
}
