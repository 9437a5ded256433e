import { Button, Skeleton, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Loadable } from '../api/hooks';
import { ApiError } from '../api/request';
import { plural } from './format';
import { Notice } from './marks';
import { forTheScreen } from './wording';

export const Empty = ({ title, children, action }: { title: string; children?: ReactNode; action?: ReactNode }) => (
  <Stack align="center" gap={4} px={16} py={40} ta="center">
    <Text fw={600}>{title}</Text>
    <Text c="dimmed" maw={460} mb={action ? 8 : 0}>
      {children}
    </Text>
    {action}
  </Stack>
);

/** A refusal, with each row or field that it names. */
export function Refusal({ error }: { error: Error | null }) {
  if (!error) return null;
  const faults = error instanceof ApiError ? error.faults : [];
  if (faults.length < 2 || (error as ApiError).code === 'limit_breach')
    return <Notice tone="bad">{forTheScreen(error.message)}</Notice>;
  const items = faults.map(({ row, field, message }) =>
    [row ? `Row ${row}` : field, forTheScreen(message)].filter(Boolean).join(': '),
  );
  return <Notice tone="bad" title={`${plural(faults.length, 'thing')} to mend`} items={items} />;
}

/** Shows what a query read, or that it is loading, or why it failed. What was read stays through a later failure. */
export function Loaded<Data>({ from, children }: { from: Loadable<Data>; children: (data: Data) => ReactNode }) {
  if (from.data !== undefined) return children(from.data);
  if (from.error) {
    const retry = (
      <Button variant="default" onClick={() => from.refetch()}>
        Try again
      </Button>
    );
    return (
      <div role="alert">
        <Empty title="This could not be loaded" action={retry}>
          {from.error.message}
        </Empty>
      </div>
    );
  }
  return (
    <Stack gap={12} p={16} role="status" aria-label="Loading" aria-busy>
      {['40%', '100%', '100%', '70%'].map((width, i) => (
        <Skeleton key={i} height={18} width={width} />
      ))}
    </Stack>
  );
}
