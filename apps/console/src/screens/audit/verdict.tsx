import { graphql } from '../../generated';
import type { VerifyQuery } from '../../generated/graphql';
import { plural, whole } from '../../ui/format';
import { Notice } from '../../ui/marks';

export const VERIFY = graphql(`
  query Verify {
    auditVerification {
      entries
      rebalances
      signals
      head
      fault {
        sequence
        message
      }
    }
  }
`);

export function Verdict({ entries, rebalances, signals, head, fault }: VerifyQuery['auditVerification']) {
  if (fault)
    return (
      <Notice tone="bad" title={`Entry ${fault.sequence} fails the check.`}>
        {fault.message}
      </Notice>
    );
  return (
    <Notice tone="good" title="The log is intact.">
      The chain holds through entry {whole(entries)}, and {plural(signals, 'signal')} of{' '}
      {plural(rebalances, 'rebalance')} came out the same when recomputed. Keep its head elsewhere, to detect a later
      rewrite: <code>{head}</code>
    </Notice>
  );
}
