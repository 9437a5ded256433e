import { Group, Stack, Text, ThemeIcon, Timeline } from '@mantine/core';
import { IconCheck } from '@tabler/icons-react';
import { Link } from 'wouter';
import { useLive } from '../../api/hooks';
import { useIs } from '../../api/identity';
import { graphql } from '../../generated';
import { longDate, plural, roundDollars } from '../../ui/format';
import { Page, Panel } from '../../ui/layout';
import { Empty, Loaded } from '../../ui/states';
import { AddManager } from '../managers/manager-form';
import { UploadForm } from '../market-data/upload-form';
import { OpenButton } from '../rebalances/open';

const PROGRESS = graphql(`
  query Progress {
    managers(limit: 500) {
      items {
        name
        nav
        active
      }
    }
    marketDays(limit: 1) {
      items {
        tradeDate
        assets
      }
    }
  }
`);

const bullet = (step: number, isDone: boolean) => (
  <ThemeIcon radius="xl" size={24} variant={isDone ? 'filled' : 'default'} fz={12} fw={600}>
    {isDone ? <IconCheck size={14} role="img" aria-label="Done" /> : step}
  </ThemeIcon>
);

/** From an empty firm to its first rebalance. */
export function FirstSteps() {
  const progress = useLive(PROGRESS);
  const [isAdmin, isAuditor] = [useIs('admin'), useIs('auditor')];
  if (isAuditor) {
    return (
      <Page title="Today">
        <Empty title="No rebalance yet">The first one appears here as soon as the desk opens it.</Empty>
      </Page>
    );
  }
  return (
    <Page title="Welcome" note="Three steps lead to your first rebalance.">
      <Stack maw={820}>
        <Panel title="Set up the firm" padded>
          <Loaded from={progress}>
            {({ managers, marketDays }) => {
              const active = managers.items.filter((manager) => manager.active);
              const day = marketDays.items.find(({ assets }) => assets > 0);
              return (
                <Timeline bulletSize={24} lineWidth={1} p={8}>
                  <Timeline.Item title="Add the managers" bullet={bullet(1, active.length > 0)}>
                    <Text c="dimmed" mb={8}>
                      Each is one sleeve of the firm, with its NAV and a key of its own. Netting starts to pay with two.
                    </Text>
                    <Group gap={12}>
                      {isAdmin ? (
                        <AddManager variant={active.length > 0 ? 'default' : 'filled'} />
                      ) : (
                        <Text>An admin adds them.</Text>
                      )}
                      <Text>{active.map(({ name, nav }) => `${name} (${roundDollars(nav)})`).join(', ')}</Text>
                    </Group>
                  </Timeline.Item>
                  <Timeline.Item title="Upload the market data" bullet={bullet(2, day !== undefined)}>
                    <Text c="dimmed" mb={8}>
                      Prices, spreads, volatilities and volumes give the cost of trading each asset.
                    </Text>
                    <UploadForm />
                  </Timeline.Item>
                  <Timeline.Item title="Open the first rebalance" bullet={bullet(3, false)}>
                    <Text c="dimmed" mb={8}>
                      {day && `It can use the ${plural(day.assets, 'asset')} of ${longDate(day.tradeDate)}. `}
                      Managers then send their lists, from this console or from their own programs. If the firm has{' '}
                      <Link href="/settings">limits</Link>, set them first.
                    </Text>
                    <OpenButton disabled={active.length === 0 || !day} />
                  </Timeline.Item>
                </Timeline>
              );
            }}
          </Loaded>
        </Panel>
      </Stack>
    </Page>
  );
}
