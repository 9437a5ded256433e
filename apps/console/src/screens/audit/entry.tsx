import { Code } from '@mantine/core';
import { useLive } from '../../api/hooks';
import { graphql } from '../../generated';
import { whole } from '../../ui/format';
import { Loaded } from '../../ui/states';

const ENTRY = graphql(`
  query Entry($before: String!) {
    audit(cursor: $before, limit: 1) {
      items {
        at
        action
        actor {
          name
          role
          keyId
        }
        rebalanceId
        data
        previousHash
        hash
      }
    }
  }
`);

const SHOWN = 10;
const NEVER = /^$/;

/** An entry can hold vectors of every asset. */
const abridged = (_: string, value: unknown): unknown =>
  Array.isArray(value) && value.length > SHOWN
    ? [...(value as unknown[]).slice(0, SHOWN), `and ${whole(value.length - SHOWN)} more, in the export`]
    : value;

export const Entry = ({ sequence }: { sequence: number }) => (
  <Loaded from={useLive(ENTRY, { before: String(sequence - 1) }, NEVER)}>
    {({ audit }) => (
      <Code block mah={520} tabIndex={0}>
        {JSON.stringify(audit.items[0], abridged, 2)}
      </Code>
    )}
  </Loaded>
);
