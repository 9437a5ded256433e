import { Button } from '@mantine/core';
import { IconPrinter } from '@tabler/icons-react';

export const PrintButton = () => (
  <Button variant="default" leftSection={<IconPrinter size={14} aria-hidden />} onClick={() => print()}>
    Print
  </Button>
);
