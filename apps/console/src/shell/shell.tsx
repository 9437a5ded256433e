import './shell.css';
import { Button, Group, Text } from '@mantine/core';
import { Fragment, useRef } from 'react';
import { Link, Route, Switch, useLocation } from 'wouter';
import { useIdentity, useIs } from '../api/identity';
import { Page } from '../ui/layout';
import logo from '../ui/logo.svg';
import { Empty } from '../ui/states';
import { Account } from './account';
import { HoldBanner } from './hold';
import { type Screen, SCREENS } from './screens';

export function Shell() {
  const { role, firm } = useIdentity();
  const screens = SCREENS.filter(({ roles }) => roles.includes(role));
  const isStaff = useIs('admin', 'desk', 'auditor');
  const main = useRef<HTMLElement>(null);
  return (
    <div className="shell">
      <header className="sidebar">
        <Button className="skip" onClick={() => main.current?.focus()}>
          Skip to the content
        </Button>
        <Group gap={10} px={8} wrap="nowrap">
          <img src={logo} width={28} height={28} alt="" />
          <div style={{ minWidth: 0 }}>
            <Text fw={650} size="lg" lh={1.15}>
              netround
            </Text>
            <Text c="dimmed" size="xs" truncate title={firm?.name}>
              {firm?.name ?? 'All firms'}
            </Text>
          </div>
        </Group>
        <Menu screens={screens} />
        <Account />
      </header>
      <main ref={main} tabIndex={-1}>
        {isStaff && <HoldBanner />}
        <Switch>
          {screens.map(({ path, View }) => (
            <Route<{ id: string }> key={path} path={path}>
              {({ id }) => <View key={id} id={id} />}
            </Route>
          ))}
          <Page title="Not found">
            <Empty title="There is no such screen for your role" action={<Link href="/">Go to the start</Link>} />
          </Page>
        </Switch>
      </main>
    </div>
  );
}

function Menu({ screens }: { screens: Screen[] }) {
  const [location] = useLocation();
  const entries = screens.flatMap(({ path, menu }) => (menu ? [{ path, menu }] : []));
  return (
    <nav aria-label="Screens">
      {entries.map(({ path, menu: [group, label, Icon] }, i) => (
        <Fragment key={path}>
          {group !== entries[i - 1]?.menu[0] && <div className="nav-group">{group}</div>}
          <Link
            href={path}
            className="nav-link"
            aria-current={path.split('/')[1] === location.split('/')[1] ? 'page' : undefined}
          >
            <Icon size={17} stroke={1.7} aria-hidden />
            {label}
          </Link>
        </Fragment>
      ))}
    </nav>
  );
}
