import { useQuery } from '@tanstack/react-query';
import { createContext, use } from 'react';
import { graphql } from '../generated';
import type { Role, WhoFragment } from '../generated/graphql';
import { IDENTITY } from './cache';
import type { Loadable } from './hooks';
import { hasCode, request } from './request';

graphql(`
  fragment Who on Identity {
    keyId
    name
    role
    firm {
      name
    }
    manager {
      id
      name
    }
  }
`);

const ME = graphql(`
  query Me {
    me {
      ...Who
    }
  }
`);

/** Null when nobody is signed in. */
export function useSession(): Loadable<WhoFragment | null> {
  return useQuery({
    queryKey: IDENTITY,
    queryFn: async () => {
      try {
        return (await request(ME)).me;
      } catch (error) {
        if (hasCode(error, 'unauthenticated')) return null;
        throw error;
      }
    },
    meta: { changedBy: /^(firm|manager)\./ },
  });
}

export const IdentityContext = createContext<WhoFragment | null>(null);

export const useIdentity = (): WhoFragment => use(IdentityContext)!;

/** Only what to show: the service decides what is allowed. */
export const useIs = (...roles: Role[]): boolean => roles.includes(useIdentity().role);
