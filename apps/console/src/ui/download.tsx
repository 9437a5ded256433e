import { Button } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';

/** Files come from the REST routes, which stream them and take the session's cookie for reading. */
export const Download = ({ href, children }: { href: string; children: string }) => (
  <Button component="a" href={href} download variant="default" leftSection={<IconDownload size={14} aria-hidden />}>
    {children}
  </Button>
);
