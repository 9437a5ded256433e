import { MutationCache, QueryCache, QueryClient } from '@tanstack/react-query';
import { hasCode } from './request';

export const IDENTITY = ['identity'];

/** Nothing that one person read stays for the next. */
export function setIdentity(identity: object | null): void {
  cache.setQueryData(IDENTITY, identity);
  cache.removeQueries({ predicate: ({ queryKey }) => queryKey[0] !== IDENTITY[0] });
}

function onError(error: unknown): void {
  if (hasCode(error, 'unauthenticated')) setIdentity(null);
}

export const cache = new QueryClient({
  queryCache: new QueryCache({ onError }),
  mutationCache: new MutationCache({ onError }),
  defaultOptions: {
    // The service is often on this machine, where being offline means nothing.
    queries: { networkMode: 'always', retry: (count, error) => count < 1 && hasCode(error, 'unavailable') },
    mutations: { networkMode: 'always', gcTime: 0 },
  },
});

/** Reads again what is on the screen, if one of `actions` could have changed it. A null action could be any. */
export const refresh = (actions: readonly (string | null)[] = [null]): Promise<void> =>
  cache.invalidateQueries({
    predicate: ({ meta }) => {
      const changedBy = meta?.changedBy as RegExp | undefined;
      return actions.some((action) => action === null || !changedBy || changedBy.test(action));
    },
  });
