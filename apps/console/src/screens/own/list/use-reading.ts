import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import type { FileInput } from '../../../generated/graphql';
import { TYPING_MS } from '../../../ui/dialog';
import type { Reading } from './reading';
import type { Flags } from './terms';

export type Sending = Flags & { file: FileInput };

/** Where a list goes: to a round, or to wait for a date. */
export interface Destination {
  /** Changes when the same list might be read differently. */
  key: string;
  preview: (sending: Sending) => Promise<Reading>;
  /** Answers with the warnings. */
  send: (sending: Sending) => Promise<string[]>;
}

const serials = new WeakMap<FileInput, number>();
let count = 0;

/** A file can be too large to compare at every keystroke. */
function serialOf(file: FileInput): number {
  if (!serials.has(file)) serials.set(file, count++);
  return serials.get(file)!;
}

/** How a list would be read, once typing pauses. Only a reading that `isCurrent` is of what would now be sent. */
export function useReading(destination: Destination, file: FileInput | undefined, flags: Flags) {
  const key = useMemo(
    () => file && JSON.stringify([destination.key, serialOf(file), flags]),
    [destination.key, file, flags],
  );
  const [settled] = useDebouncedValue(key, TYPING_MS);
  const { data, error, isPlaceholderData } = useQuery({
    queryKey: ['reading', key],
    queryFn: () => destination.preview({ ...flags, file: file! }),
    enabled: key !== undefined && key === settled,
    staleTime: 'static',
    gcTime: 0,
    placeholderData: keepPreviousData,
  });
  const reading = file && !error ? data : undefined;
  return { reading, error: file ? error : null, isCurrent: reading !== undefined && !isPlaceholderData };
}
