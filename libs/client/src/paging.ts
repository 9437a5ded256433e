import type { Page } from '@netround/contract';

/** The items of a list, a page at a time. */
export async function* everyItem<Item>(pageAt: (cursor?: string) => Promise<Page<Item>>): AsyncGenerator<Item> {
  for (let page = await pageAt(); ; page = await pageAt(page.nextCursor)) {
    yield* page.items;
    if (page.nextCursor === null) return;
  }
}
