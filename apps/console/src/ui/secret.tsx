import { Button, CopyButton, Group, Modal, Stack, Text, TextInput } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { useState } from 'react';

interface Secret {
  title: string;
  value: string;
}

const EVENT = 'netround:secret';

/** Shown above every screen, since rotating one's own key ends the session that is showing it. */
export const revealSecret = (title: string, value: string): boolean =>
  dispatchEvent(new CustomEvent<Secret>(EVENT, { detail: { title, value } }));

export function SecretDialog() {
  const [secret, setSecret] = useState<Secret>();
  useWindowEvent(EVENT, ({ detail }: CustomEvent<Secret>) => setSecret(detail));
  const close = () => setSecret(undefined);
  return (
    secret && (
      <Modal opened onClose={close} title={secret.title} size={540} closeOnClickOutside={false} zIndex={300}>
        <Stack gap={14}>
          <Text>Copy it now, and pass it on safely. It is shown only this once.</Text>
          <TextInput
            aria-label="Secret"
            readOnly
            data-autofocus
            value={secret.value}
            onFocus={({ target }) => target.select()}
            styles={{ input: { fontFamily: 'var(--mantine-font-family-monospace)' } }}
          />
          <Group justify="flex-end" gap={8}>
            <CopyButton value={secret.value}>
              {({ copied, copy }) => (
                <Button variant="default" onClick={copy}>
                  {copied ? 'Copied' : 'Copy'}
                </Button>
              )}
            </CopyButton>
            <Button onClick={close}>Done</Button>
          </Group>
        </Stack>
      </Modal>
    )
  );
}
