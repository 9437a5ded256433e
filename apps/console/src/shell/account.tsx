import { ActionIcon, Group, Stack, Text, useComputedColorScheme, useMantineColorScheme } from '@mantine/core';
import { IconLogout, IconMoon, IconSun } from '@tabler/icons-react';
import { navigate } from 'wouter/use-hash-location';
import { setIdentity } from '../api/cache';
import { orNotify, useAction } from '../api/hooks';
import { useIdentity } from '../api/identity';
import { graphql } from '../generated';
import { ActionForm, DialogButton, ROW_BUTTON } from '../ui/dialog';
import { sentence } from '../ui/format';
import { revealSecret } from '../ui/secret';
import { Connection } from './connection';

const SIGN_OUT = graphql(`
  mutation SignOut {
    signOut
  }
`);

const ROTATE = graphql(`
  mutation RotateOwnKey {
    rotateOwnKey {
      apiKey
    }
  }
`);

export function Account() {
  const { name, role } = useIdentity();
  const { toggleColorScheme } = useMantineColorScheme();
  const isDark = useComputedColorScheme() === 'dark';
  const signOut = useAction(SIGN_OUT, () => {
    setIdentity(null);
    navigate('/');
  });
  const icon = { variant: 'subtle', color: 'gray' };
  return (
    <Stack className="account" gap={10}>
      {role !== 'operator' && (
        <Group justify="space-between" gap={0}>
          <Connection />
          <DialogButton label="Rotate key" title="Rotate your key" {...ROW_BUTTON}>
            <RotateOwnKey />
          </DialogButton>
        </Group>
      )}
      <Group gap={2} wrap="nowrap">
        <div style={{ flex: 1, minWidth: 0 }}>
          <Text fw={550} truncate title={name} lh={1.3}>
            {name}
          </Text>
          <Text c="dimmed" size="xs">
            {sentence(role)}
          </Text>
        </div>
        <ActionIcon
          {...icon}
          aria-label={isDark ? 'Use light colours' : 'Use dark colours'}
          onClick={toggleColorScheme}
        >
          {isDark ? <IconSun size={16} /> : <IconMoon size={16} />}
        </ActionIcon>
        <ActionIcon {...icon} aria-label="Sign out" title="Sign out" onClick={() => signOut.mutate({}, orNotify)}>
          <IconLogout size={16} />
        </ActionIcon>
      </Group>
    </Stack>
  );
}

function RotateOwnKey() {
  const rotate = useAction(ROTATE, ({ rotateOwnKey }) => revealSecret('Your new key', rotateOwnKey.apiKey));
  return (
    <ActionForm action={rotate} variables={{}} submit="Rotate my key" danger>
      You get a key that nobody else has seen. The old one stops working at once, here and in every program that uses
      it.
    </ActionForm>
  );
}
