import DataLoader from 'dataloader';
import type { FirmCaller } from '../caller';

/**
 * For a field of the rows of a list: the ids that one request asks for are read together, in one query.
 * A caller object is made anew for each request, so nothing is shared between two.
 */
export function batched<Caller extends FirmCaller, Value>(
  read: (caller: Caller, ids: string[]) => Promise<ReadonlyMap<string, Value>>,
): (caller: Caller, id: string) => Promise<Value | undefined> {
  const loaders = new WeakMap<Caller, DataLoader<string, Value | undefined>>();
  return (caller, id) => {
    if (!loaders.has(caller)) {
      const load = async (ids: readonly string[]): Promise<(Value | undefined)[]> => {
        const values = await read(caller, [...ids]);
        return ids.map((each) => values.get(each));
      };
      loaders.set(caller, new DataLoader(load, { cache: false }));
    }
    return loaders.get(caller)!.load(id);
  };
}
