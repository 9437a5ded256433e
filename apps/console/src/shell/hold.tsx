import { Box, Group, Text } from '@mantine/core';
import { announce, useAction, useLive } from '../api/hooks';
import { useIs } from '../api/identity';
import { graphql } from '../generated';
import { ActionForm, DialogButton } from '../ui/dialog';
import { dateTime } from '../ui/format';
import { Notice } from '../ui/marks';

const HOLD = graphql(`
  query Hold {
    firm {
      hold {
        since
      }
    }
  }
`);
const LIFT = graphql(`
  mutation LiftHold {
    liftHold {
      id
    }
  }
`);

/** Above every screen, from a restore until an admin lifts the hold. */
export function HoldBanner() {
  const hold = useLive(HOLD, {}, /^firm\./).data?.firm.hold;
  const lift = useAction(LIFT, () => announce('The hold is lifted.'));
  const isAdmin = useIs('admin');
  if (!hold) return null;
  return (
    <Box className="page" pb={0}>
      <Notice tone="bad" title="The firm is on hold.">
        At {dateTime(hold.since)} it was restored from a backup. Until an admin lifts the hold, nothing is released and
        no schedule opens a rebalance.
        {isAdmin && (
          <Group mt={8}>
            <DialogButton label="Lift the hold" variant="default">
              <ActionForm action={lift} variables={{}} submit="Lift it" danger>
                <Text>
                  The service knows nothing of what happened after the backup. First compare its releases with the
                  broker’s orders, and cancel each rebalance that has since been released or cancelled.
                </Text>
                <Text>Schedules and releases then go on.</Text>
              </ActionForm>
            </DialogButton>
          </Group>
        )}
      </Notice>
    </Box>
  );
}
