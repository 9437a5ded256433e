import { useLive } from '../../api/hooks';
import { graphql } from '../../generated';
import { Page } from '../../ui/layout';
import { Empty, Loaded } from '../../ui/states';
import { OwnRebalance } from './own-rebalance';

const CURRENT = graphql(`
  query OwnCurrent {
    open: rebalances(status: open, limit: 1) {
      items {
        id
      }
    }
    latest: rebalances(limit: 1) {
      items {
        id
      }
    }
  }
`);

export const OwnToday = () => (
  <Loaded from={useLive(CURRENT, {}, /^rebalance\./)}>
    {({ open, latest }) => {
      const current = open.items.at(0) ?? latest.items.at(0);
      return current ? (
        <OwnRebalance key={current.id} id={current.id} />
      ) : (
        <Page title="Today">
          <Empty title="No rebalance yet">When the desk opens one, it appears here and you can send your list.</Empty>
        </Page>
      );
    }}
  </Loaded>
);
