import { useLive } from '../../api/hooks';
import { graphql } from '../../generated';
import { Notice } from '../../ui/marks';
import { messagesAt } from './checks';

const RELEASE_CHECKS = graphql(`
  query ReleaseChecks($id: ID!) {
    rebalance(id: $id) {
      release {
        overrideReason
        warnings
        checks {
          ...Found
        }
      }
    }
  }
`);

/** What the checks found when the orders went out. A release that is older than the checks has only its warnings. */
export function ReleaseChecks({ id }: { id: string }) {
  const release = useLive(RELEASE_CHECKS, { id }, /^orders\./).data?.rebalance.release;
  if (!release) return null;
  const passed = messagesAt(release.checks, 'block');
  const warnings = release.warnings.filter((warning) => !passed.includes(warning));
  return (
    <>
      {release.overrideReason && (
        <Notice tone="warn" title="An admin released it past a block:" items={passed}>
          {release.overrideReason}
        </Notice>
      )}
      {warnings.length > 0 && <Notice tone="warn" title="Released with these warnings" items={warnings} />}
    </>
  );
}
