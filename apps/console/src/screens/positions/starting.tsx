import { Stack, Text } from '@mantine/core';
import { announce, useAction } from '../../api/hooks';
import { FileDrop } from '../../files/file-drop';
import { graphql } from '../../generated';
import { ActionForm } from '../../ui/dialog';
import { longDate, plural } from '../../ui/format';
import { Notice, Warnings } from '../../ui/marks';
import type { Named } from '../managers/choice';
import { Breaks } from './breaks';

const UPLOAD = graphql(`
  mutation UploadStarting($managerId: ID!, $tradeDate: String!, $file: FileInput!) {
    book: uploadStartingPositions(managerId: $managerId, tradeDate: $tradeDate, file: $file) {
      ...Held
    }
  }
`);
const DELETE = graphql(`
  mutation DeleteStarting($managerId: ID!, $tradeDate: String!) {
    deleteStartingPositions(managerId: $managerId, tradeDate: $tradeDate) {
      date
    }
  }
`);

interface Props {
  manager: Named;
  tradeDate: string;
}

export function UploadStarting({ manager, tradeDate }: Props) {
  const { mutate, reset, data, error, isPending } = useAction(UPLOAD);
  return (
    <Stack gap={12}>
      <Text>
        All that <strong>{manager.name}</strong> holds at the start of <strong>{longDate(tradeDate)}</strong>. It takes
        the place of what the books say, and can be taken back.
      </Text>
      <FileDrop
        kind="positions"
        tradeDate={tradeDate}
        label="Drop the positions here, or choose a file"
        hint="CSV or a workbook, with columns such as Symbol and Shares. A symbol that it lacks is not held."
        error={error}
        isBusy={isPending}
        onStale={reset}
        onFile={(file) => mutate({ managerId: manager.id, tradeDate, file })}
      />
      {data && (
        <>
          <Notice tone="good">Stored {plural(data.book.positions.length, 'position')}.</Notice>
          <Warnings items={data.book.warnings} />
          <Breaks breaks={data.book.breaks} />
        </>
      )}
    </Stack>
  );
}

export const TakeBackStarting = ({ manager, tradeDate }: Props) => (
  <ActionForm
    action={useAction(DELETE, () => announce('The upload is taken back.'))}
    variables={{ managerId: manager.id, tradeDate }}
    submit="Take it back"
    danger
  >
    <Text>
      The positions uploaded for {manager.name} for {longDate(tradeDate)} are deleted. Its book goes back to any earlier
      upload, and what was booked since.
    </Text>
  </ActionForm>
);
