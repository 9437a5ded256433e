import { Button, Center, Group, PasswordInput, Stack, Text, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import { useEffect, useRef, useState } from 'react';
import { Link } from 'wouter';
import { navigate } from 'wouter/use-hash-location';
import { setIdentity } from '../../api/cache';
import { useAction } from '../../api/hooks';
import { useSession } from '../../api/identity';
import { graphql } from '../../generated';
import type { WhoFragment } from '../../generated/graphql';
import logo from '../../ui/logo.svg';
import { Loaded, Refusal } from '../../ui/states';

const SIGN_IN = graphql(`
  mutation SignIn($apiKey: String!) {
    identity: signIn(apiKey: $apiKey) {
      ...Who
    }
  }
`);

const FOLLOW = graphql(`
  mutation FollowLink($token: String!) {
    identity: followSignInLink(token: $token) {
      ...Who
    }
  }
`);

function enter({ identity }: { identity: WhoFragment }): void {
  setIdentity(identity);
  if (location.hash.startsWith('#/sign-in/')) navigate('/', { replace: true });
}

export function SignIn({ refusal = null }: { refusal?: Error | null }) {
  useDocumentTitle('Sign in · netround');
  const [apiKey, setApiKey] = useState('');
  const signIn = useAction(SIGN_IN, enter);
  return (
    <Center component="main" mih="90vh" p={16}>
      <form
        className="panel"
        onSubmit={(event) => {
          event.preventDefault();
          signIn.mutate({ apiKey });
        }}
      >
        <Stack gap={18} p={28} w={380} maw="100%">
          <Group gap={10}>
            <img src={logo} width={30} height={30} alt="" />
            <Title fz={20} fw={650}>
              Sign in to netround
            </Title>
          </Group>
          <PasswordInput
            size="sm"
            label="Your key"
            placeholder="nr_…"
            required
            withAsterisk={false}
            autoFocus
            autoComplete="current-password"
            value={apiKey}
            onChange={({ target }) => setApiKey(target.value)}
          />
          <Refusal error={signIn.error ?? refusal} />
          <Button type="submit" size="sm" loading={signIn.isPending}>
            Sign in
          </Button>
          <Text c="dimmed" size="xs">
            Your firm’s admin issues keys. The operator’s is printed when the service first starts. The browser keeps a
            session, never the key.
          </Text>
        </Stack>
      </form>
    </Center>
  );
}

/** Anyone can send a link to their own account, so one never replaces a session unasked. */
export function FollowLink({ token }: { token: string }) {
  const [isWanted, setWanted] = useState(false);
  return (
    <Loaded from={useSession()}>
      {(identity) =>
        identity && !isWanted ? (
          <Center component="main" mih="90vh" p={16}>
            <Stack className="panel" gap={18} p={28} w={380} maw="100%">
              <Title fz={20} fw={650}>
                You are signed in as {identity.name}
              </Title>
              <Text size="sm">This link signs you in to another session. Follow it only if you know who made it.</Text>
              <Button size="sm" onClick={() => setWanted(true)}>
                Follow the link
              </Button>
              <Link href="/">Stay as {identity.name}</Link>
            </Stack>
          </Center>
        ) : (
          <Following token={token} />
        )
      }
    </Loaded>
  );
}

function Following({ token }: { token: string }) {
  const { mutate, error } = useAction(FOLLOW, enter);
  // The link works once, and in development React runs an effect twice.
  const isSent = useRef(false);
  useEffect(() => {
    if (!isSent.current) mutate({ token });
    isSent.current = true;
  }, [mutate, token]);
  return error ? (
    <SignIn refusal={error} />
  ) : (
    <Center component="main" mih="90vh">
      Signing in…
    </Center>
  );
}
