import { graphql } from '../../generated';
import type { CheckLevel, FoundFragment } from '../../generated/graphql';
import { Notice, Warnings } from '../../ui/marks';

graphql(`
  fragment Found on Check {
    code
    level
    message
  }
`);

export const messagesAt = (checks: readonly FoundFragment[], level: CheckLevel): string[] =>
  checks.filter((check) => check.level === level).map(({ message }) => message);

export function Checks({ checks }: { checks: readonly FoundFragment[] }) {
  const blocks = messagesAt(checks, 'block');
  return (
    <>
      {blocks.length > 0 && <Notice tone="bad" title="The release is blocked" items={blocks} />}
      <Warnings items={messagesAt(checks, 'warn')} />
    </>
  );
}
