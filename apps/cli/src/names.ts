import type { ManagerView, NetroundClient, Page } from '@netround/client';

export async function allPages<T>(read: (query: { cursor?: string }) => Promise<Page<T>>): Promise<T[]> {
  const items: T[] = [];
  for (let cursor: string | null | undefined; cursor !== null;) {
    const page = await read({ cursor });
    items.push(...page.items);
    cursor = page.nextCursor;
  }
  return items;
}

/** The one item with this id or name. Case counts only where it tells two names apart. `kind` is for the message. */
export function named<T extends { id: string; name: string }>(items: readonly T[], given: string, kind: string): T {
  const exact = items.filter(({ id, name }) => id === given || name === given);
  const found = exact.length > 0 ? exact : items.filter(({ name }) => name.toLowerCase() === given.toLowerCase());
  if (found.length === 1) return found[0];
  if (found.length > 1) {
    const choices = found.map(({ id, name }) => `${id} (${name})`).join(', ');
    throw new Error(`More than one ${kind} is called "${given}". Give its id: ${choices}.`);
  }
  const known = items.length > 0 ? `Choose from: ${items.map(({ name }) => name).join(', ')}.` : 'There is none yet.';
  throw new Error(`No ${kind} is called "${given}". ${known}`);
}

export const managerNamed = async (client: NetroundClient, given: string): Promise<ManagerView> =>
  named(await allPages((query) => client.managers(query)), given, 'manager');

/** The id of the manager that is named, or else of the one whose key this is. */
export async function managerMeant(client: NetroundClient, given?: string): Promise<string> {
  const id = given === undefined ? (await client.me()).manager?.id : (await managerNamed(client, given)).id;
  if (!id) throw new Error('Say whose, with --manager.');
  return id;
}
