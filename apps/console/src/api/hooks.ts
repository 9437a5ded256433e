import { notifications } from '@mantine/notifications';
import {
  keepPreviousData,
  useInfiniteQuery,
  useMutation,
  type UseMutationResult,
  useQuery,
} from '@tanstack/react-query';
import { useMemo } from 'react';
import { refresh } from './cache';
import { type Document, request } from './request';

export interface Loadable<Data> {
  readonly data: Data | undefined;
  readonly error: Error | null;
  readonly refetch: () => unknown;
}

/** A query that stays current. `changedBy` narrows the audit actions after which it is read again. */
export function useLive<Data, Variables>(
  document: Document<Data, Variables>,
  variables?: NoInfer<Variables>,
  changedBy?: RegExp,
): Loadable<Data> {
  return useQuery({
    queryKey: [document.toString(), variables],
    queryFn: () => request(document, variables),
    meta: { changedBy },
  });
}

export interface Snapshot<Data> extends Loadable<Data> {
  /** `data` is still that of the variables or the reading before. */
  readonly isStandIn: boolean;
}

/** A query that is read afresh and then stays as it is, until its variables or `reading` change. */
export function useSnapshot<Data, Variables>(
  document: Document<Data, Variables>,
  variables?: NoInfer<Variables>,
  reading = 0,
): Snapshot<Data> {
  const { data, error, refetch, isPlaceholderData } = useQuery({
    queryKey: [document.toString(), variables, reading],
    queryFn: () => request(document, variables),
    staleTime: 'static',
    gcTime: 0,
    placeholderData: keepPreviousData,
  });
  return { data, error, refetch, isStandIn: isPlaceholderData };
}

/** A query that stays current, and keeps its last answer on the screen while its variables are typed. */
export function useLivePreview<Data, Variables>(
  document: Document<Data, Variables>,
  variables: NoInfer<Variables>,
  changedBy: RegExp,
): Snapshot<Data> {
  const { data, error, refetch, isPlaceholderData } = useQuery({
    queryKey: [document.toString(), variables, 'preview'],
    queryFn: () => request(document, variables),
    gcTime: 0,
    placeholderData: keepPreviousData,
    meta: { changedBy },
  });
  return { data, error, refetch, isStandIn: isPlaceholderData };
}

export interface Paged<Item> extends Loadable<Item[]> {
  readonly more?: { readonly load: () => unknown; readonly isLoading: boolean };
}

/** The same for a list, which the document names `page`. */
export function usePaged<Item, Variables extends { cursor?: string | null }>(
  document: Document<{ page: { items: Item[]; nextCursor?: string | null } }, Variables>,
  variables: NoInfer<Variables>,
  changedBy?: RegExp,
): Paged<Item> {
  const { data, error, refetch, hasNextPage, fetchNextPage, isFetchingNextPage } = useInfiniteQuery({
    queryKey: [document.toString(), variables],
    queryFn: async ({ pageParam: cursor }) => (await request(document, { ...variables, cursor })).page,
    initialPageParam: null as string | null,
    getNextPageParam: ({ nextCursor }) => nextCursor,
    meta: { changedBy },
  });
  const items = useMemo(() => data?.pages.flatMap((page) => page.items), [data]);
  return {
    data: items,
    error,
    refetch,
    more: hasNextPage ? { load: fetchNextPage, isLoading: isFetchingNextPage } : undefined,
  };
}

export type Action<Data, Variables> = UseMutationResult<Data, Error, Variables>;

/** A mutation, after which the screen is read again. `done` runs even if its form has gone from the screen by then. */
export function useAction<Data, Variables>(
  document: Document<Data, Variables>,
  done?: (data: Data) => unknown,
  failed?: (error: Error) => unknown,
): Action<Data, Variables> {
  return useMutation({
    mutationFn: (variables: Variables) => request(document, variables),
    onSuccess: (data) => {
      done?.(data);
      void refresh();
    },
    onError: failed,
  });
}

const closeButtonProps = { 'aria-label': 'Dismiss' };

export const announce = (message: string): string => notifications.show({ message, closeButtonProps });

/** It stays until it is dismissed. */
export const warn = (message: string): string =>
  notifications.show({ message, color: 'red', autoClose: false, closeButtonProps });

/** For a button with no form in which to show a refusal. */
export const orNotify = { onError: ({ message }: Error): string => warn(message) };
