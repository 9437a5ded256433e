import { Button, Group } from '@mantine/core';
import type { ReactNode } from 'react';
import type { ListThatStands } from '../../generated/graphql';
import { Notice } from '../../ui/marks';

interface Props {
  title: string;
  children: ReactNode;
  isBusy: boolean;
  onAnswer: (stands: ListThatStands) => void;
}

/** The service could not tell a correction from an answer to the signal, so neither button is the default. */
export const ListQuestion = ({ title, children, isBusy, onAnswer }: Props) => (
  <Notice tone="warn" title={title}>
    {children}
    <Group gap={8} mt={8}>
      <Button variant="default" disabled={isBusy} onClick={() => onAnswer('latest')}>
        A correction: no earlier list may trade
      </Button>
      <Button variant="default" disabled={isBusy} onClick={() => onAnswer('settled')}>
        An answer to the signal: an earlier list may trade
      </Button>
    </Group>
  </Notice>
);
