import { Portal } from '@mantine/core';
import { useChanges } from '../api/changes';
import { Badge, Notice } from '../ui/marks';

/** Figures that have stopped moving must not pass for current ones. */
export function Connection() {
  const isLive = useChanges();
  return (
    <>
      {isLive ? <Badge tone="good">Live</Badge> : <Badge tone="warn">Connecting</Badge>}
      {isLive === false && (
        <Portal>
          <div className="lost">
            <Notice tone="warn" title="The live connection is lost.">
              This screen may be out of date.
            </Notice>
          </div>
        </Portal>
      )}
    </>
  );
}
