import { Group } from '@mantine/core';
import { useState } from 'react';
import { useLive } from '../../api/hooks';
import { useIdentity, useIs } from '../../api/identity';
import type { HeldFragment } from '../../generated/graphql';
import { DateField } from '../../ui/date-field';
import { DialogButton } from '../../ui/dialog';
import { Download } from '../../ui/download';
import { longDate, plural, shares, today } from '../../ui/format';
import { Page, Panel } from '../../ui/layout';
import { Toned, Warnings } from '../../ui/marks';
import { Empty, Loaded } from '../../ui/states';
import { type Column, figure, Search, Table } from '../../ui/table';
import { ManagerChoice, type Named } from '../managers/choice';
import { UploadForm } from '../market-data/upload-form';
import { Breaks } from './breaks';
import { CorporateActions } from './corporate-actions';
import { MOVED_BY, POSITIONS } from './held';
import { TakeBackStarting, UploadStarting } from './starting';

const columns: Column<HeldFragment['positions'][number]>[] = [
  { header: 'Symbol', value: ({ symbol }) => symbol },
  {
    header: 'Side',
    cell: ({ position }) => <Toned tone={position > 0 ? 'accent' : 'sell'}>{position > 0 ? 'Long' : 'Short'}</Toned>,
  },
  figure('Position', 'shares', ({ position }) => position, shares),
];

/** The firm's or any manager's for the staff, and its own for a manager. */
export function Positions() {
  const { manager: me } = useIdentity();
  const mayUpload = !useIs('auditor');
  const [chosen, choose] = useState<Named>();
  const [date, setDate] = useState(today);
  const [search, setSearch] = useState('');
  const manager = me ?? chosen;
  const book = useLive(POSITIONS, { date, managerId: manager?.id }, MOVED_BY);
  const uploadedFor = book.data?.book.uploadedFor;
  const file = new URLSearchParams({ date, ...(manager && { managerId: manager.id }), format: 'csv' });
  const actions = mayUpload && (
    <>
      {manager && uploadedFor && (
        <DialogButton label="Take back the upload" variant="default">
          <TakeBackStarting manager={manager} tradeDate={uploadedFor} />
        </DialogButton>
      )}
      <DialogButton label="Upload positions" width={820}>
        {manager ? (
          <UploadStarting manager={manager} tradeDate={date} />
        ) : (
          <UploadForm part="positions" tradeDate={date} />
        )}
      </DialogButton>
    </>
  );
  return (
    <Page
      title="Positions"
      note="The last upload, with all that was booked since. A day’s trades show on the next date."
      actions={actions}
    >
      <Group gap={12}>
        {!me && <ManagerChoice label="Held by" nobody="The firm" value={chosen} onChange={choose} />}
        <DateField label="At the start of" value={date} onChange={setDate} />
      </Group>
      <Loaded from={book}>
        {({ book: { positions, breaks, warnings } }) => (
          <>
            <Warnings items={warnings} />
            <Breaks breaks={breaks} />
            <Panel
              title={`${manager?.name ?? 'The firm'}, ${longDate(date)}`}
              note={`${plural(positions.length, 'position')}${uploadedFor ? `, from the upload for ${longDate(uploadedFor)}` : ''}`}
              actions={
                <>
                  <Search label="Symbol" onChange={setSearch} />
                  <Download href={`/v1/positions?${file}`}>CSV</Download>
                </>
              }
            >
              <Table
                label="Positions"
                rows={positions}
                columns={columns}
                search={search}
                maxHeight={430}
                empty={<Empty title="The books hold nothing on this date" />}
              />
            </Panel>
          </>
        )}
      </Loaded>
      <CorporateActions date={date} />
    </Page>
  );
}
