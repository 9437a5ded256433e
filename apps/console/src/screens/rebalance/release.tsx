import { Stack, Text, Textarea, TextInput } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { useState } from 'react';
import { type Action, announce, useAction, useSnapshot } from '../../api/hooks';
import { useIs } from '../../api/identity';
import { hasCode } from '../../api/request';
import { graphql } from '../../generated';
import type { CheckCode, ReleaseMutation, ReleaseMutationVariables } from '../../generated/graphql';
import { ActionForm, symbolsIn, TYPING_MS } from '../../ui/dialog';
import { plural } from '../../ui/format';
import { Loaded, Refusal } from '../../ui/states';
import { type Preview, PREVIEW, ReleasePreview } from './preview';

const RELEASE = graphql(`
  mutation Release($id: ID!, $input: ReleaseRequest!) {
    release(id: $id, input: $input) {
      orders {
        id
      }
    }
  }
`);

/** The blocks that no reason passes, and what ends each. */
const IMPASSABLE: Partial<Record<CheckCode, string>> = {
  restore_hold: 'Nothing can be released until an admin lifts the hold.',
  needs_review: 'Nothing can be released until an admin accepts the rebalance.',
};

/** The preview does not follow changes, so that what is released is what was read. The service refuses a stale one. */
export function Release({ id }: { id: string }) {
  const [halts, setHalts] = useState('');
  const [askedHalts] = useDebouncedValue(halts, TYPING_MS);
  const [reading, setReading] = useState(0);
  const halted = symbolsIn(askedHalts);
  const preview = useSnapshot(PREVIEW, { id, halted }, reading);
  const release = useAction(
    RELEASE,
    ({ release }) => announce(`Released ${plural(release.orders.length, 'order')}.`),
    (error) => hasCode(error, 'preview_changed') && setReading((count) => count + 1),
  );
  return (
    <Stack gap={14}>
      <Textarea
        label="Halted since the opening"
        description="Symbols to leave out of every list, separated by commas. The preview follows."
        rows={1}
        onChange={({ target }) => setHalts(target.value)}
      />
      {hasCode(preview.error, 'unknown_symbol') ? (
        <Refusal error={preview.error} />
      ) : (
        <Loaded from={preview}>
          {({ releasePreview }) => (
            <Confirm
              key={releasePreview.previewId}
              id={id}
              halted={halted}
              preview={releasePreview}
              isCurrent={!preview.isStandIn && halts === askedHalts}
              release={release}
            />
          )}
        </Loaded>
      )}
    </Stack>
  );
}

interface ConfirmProps {
  id: string;
  halted: string[];
  preview: Preview;
  isCurrent: boolean;
  release: Action<ReleaseMutation, ReleaseMutationVariables>;
}

/** A reason is given for one preview, and is not carried over to the next. */
function Confirm({ id, halted, preview, isCurrent, release }: ConfirmProps) {
  const [reason, setReason] = useState('');
  const isAdmin = useIs('admin');
  const { previewId, checks, orders } = preview;
  const blocks = checks.filter(({ level }) => level === 'block');
  const obstacle =
    blocks.map(({ code }) => IMPASSABLE[code]).find(Boolean) ??
    (blocks.length > 0 && !isAdmin ? 'Mend what blocks it, or ask an admin to release it with a reason.' : undefined);
  const overrideReason = reason.trim() || null;
  return (
    <ActionForm
      action={release}
      variables={{ id, input: { halted, previewId, overrideReason } }}
      submit={`Release ${plural(orders.length, 'order')}`}
      danger={blocks.length > 0}
      disabled={!isCurrent || obstacle !== undefined || (blocks.length > 0 && !overrideReason)}
    >
      <ReleasePreview {...preview} />
      {blocks.length > 0 && !obstacle && (
        <TextInput
          label="Why these orders may go out"
          description="It passes every check that blocks, and goes in the audit log under your name."
          required
          onChange={({ target }) => setReason(target.value)}
        />
      )}
      <Text fw={obstacle ? 550 : undefined}>{obstacle ?? 'A release cannot be undone.'}</Text>
    </ActionForm>
  );
}
