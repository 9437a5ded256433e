import { Stack, Tabs } from '@mantine/core';
import { useLive } from '../../api/hooks';
import { longDate } from '../../ui/format';
import { Columns, Page } from '../../ui/layout';
import { StageBadge } from '../../ui/marks';
import { Loaded } from '../../ui/states';
import { Booking } from '../booking/booking';
import { Fills } from '../fills/fills';
import { Actions } from './actions';
import { Allocations } from './allocations';
import { CostByRound } from './cost-by-round';
import { LimitsAndPremiums, Net } from './net';
import { Orders } from './orders';
import { Participants } from './participants';
import { ReleaseChecks } from './release-checks';
import { Rounds } from './rounds';
import { describeTerms, STANDING, Standing } from './standing';

export function Rebalance({ id }: { id: string }) {
  return (
    <Loaded from={useLive(STANDING, { id })}>
      {({ rebalance }) => {
        const isSettled = Boolean(rebalance.result?.cost);
        const tabs = {
          Overview: (
            <>
              <Columns>
                <CostByRound {...rebalance} />
                <Participants {...rebalance} />
              </Columns>
              {isSettled && <LimitsAndPremiums id={id} />}
              <Rounds {...rebalance} />
            </>
          ),
          Net: isSettled && <Net id={id} nav={rebalance.result!.nav} />,
          Orders: rebalance.releasedAt && <Orders id={id} hasStatement={!rebalance.sealed} />,
          Fills: rebalance.releasedAt && <Fills id={id} tradeDate={rebalance.tradeDate} />,
          // In a sealed rebalance each manager's client works out its own.
          ...(!rebalance.sealed && { Allocations: rebalance.releasedAt && <Allocations id={id} /> }),
          Booking: rebalance.releasedAt && <Booking id={id} />,
        };
        return (
          <Page
            title={`Rebalance of ${longDate(rebalance.tradeDate)}`}
            badges={<StageBadge {...rebalance} />}
            note={describeTerms(rebalance)}
            actions={<Actions {...rebalance} />}
          >
            <Standing {...rebalance} />
            {rebalance.releasedAt && <ReleaseChecks id={id} />}
            <Tabs defaultValue="Overview" keepMounted={false}>
              <Tabs.List mb={14}>
                {Object.entries(tabs).map(([name, content]) => (
                  <Tabs.Tab key={name} value={name} disabled={!content} fw={550}>
                    {name}
                  </Tabs.Tab>
                ))}
              </Tabs.List>
              {Object.entries(tabs).map(([name, content]) => (
                <Tabs.Panel key={name} value={name}>
                  <Stack gap={14}>{content}</Stack>
                </Tabs.Panel>
              ))}
            </Tabs>
          </Page>
        );
      }}
    </Loaded>
  );
}
