import { Link } from 'wouter';
import { useLive } from '../../api/hooks';
import { graphql } from '../../generated';
import { Page } from '../../ui/layout';
import { Empty, Loaded } from '../../ui/states';
import { LodgedFate, Waiting } from './lodged';
import { useNextDate } from './next-date';
import { OwnRebalance } from './own-rebalance';

const CURRENT = graphql(`
  query OwnCurrent {
    open: rebalances(status: open, limit: 1) {
      items {
        id
      }
    }
    latest: rebalances(limit: 4) {
      items {
        id
        tradeDate
      }
    }
  }
`);

export function OwnToday() {
  const next = useNextDate().data;
  const waiting = next && <Waiting tradeDate={next} />;
  return (
    <Loaded from={useLive(CURRENT, {}, /^rebalance\./)}>
      {({ open, latest }) => {
        const current = open.items.at(0) ?? latest.items.at(0);
        if (!current)
          return (
            <Page title="Today">
              {waiting}
              <Empty title="No rebalance yet">
                When the desk opens one, it appears here and you can send your list. Or{' '}
                <Link href="/lodge">lodge one now</Link>.
              </Empty>
            </Page>
          );
        // Whoever lodges a list may not look again until a later day.
        const others = latest.items.filter(({ id }) => id !== current.id);
        return (
          <OwnRebalance key={current.id} id={current.id}>
            {others.map((rebalance) => (
              <LodgedFate key={rebalance.id} {...rebalance} isElsewhere />
            ))}
            {waiting}
          </OwnRebalance>
        );
      }}
    </Loaded>
  );
}
