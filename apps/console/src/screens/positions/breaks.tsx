import { shares } from '../../ui/format';
import { Panel } from '../../ui/layout';
import { type Column, figure, Table } from '../../ui/table';

interface Break {
  symbol: string;
  booked: number;
  uploaded: number;
}

const columns: Column<Break>[] = [
  { header: 'Symbol', value: ({ symbol }) => symbol },
  figure('In the books', 'shares', ({ booked }) => booked, shares),
  figure('Uploaded', 'shares', ({ uploaded }) => uploaded, shares),
  figure('Difference', 'shares', ({ booked, uploaded }) => uploaded - booked, shares),
];

export const Breaks = ({ breaks }: { breaks: Break[] }) =>
  breaks.length > 0 && (
    <Panel title="Breaks" note="Where the upload differs from the books. The upload stands.">
      <Table label="Breaks" rows={breaks} columns={columns} maxHeight={265} />
    </Panel>
  );
