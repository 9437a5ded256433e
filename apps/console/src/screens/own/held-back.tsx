import { dollars, finePercent, plural, share, whole } from '../../ui/format';
import { Panel } from '../../ui/layout';
import { Notice, Side } from '../../ui/marks';
import { type Column, figure, Table } from '../../ui/table';

interface Line {
  symbol: string;
  weight: number;
}

/** What the rounds left of a flexible list for another day. */
export function HeldBack({ lines, trades, nav }: { lines: Line[]; trades: Line[]; nav: number }) {
  if (lines.length === 0) return <Notice tone="good">Your list was flexible, and nothing was held back.</Notice>;
  const traded = new Map(trades.map(({ symbol, weight }) => [symbol, weight]));
  const asked = ({ symbol, weight }: Line): number => weight + (traded.get(symbol) ?? 0);
  const columns: Column<Line>[] = [
    { header: 'Symbol', value: ({ symbol }) => symbol },
    { header: 'Side', cell: ({ weight }) => <Side amount={weight} /> },
    figure('You asked for', '$', (line) => asked(line) * nav, whole),
    figure('Held back', '$', ({ weight }) => weight * nav, whole),
    figure('Of NAV', '%', ({ weight }) => weight, finePercent),
    figure('Of the line', undefined, (line) => line.weight / asked(line), share),
  ];
  const total = nav * lines.reduce((sum, { weight }) => sum + Math.abs(weight), 0);
  return (
    <Panel
      title="Held back"
      note={`${dollars(total)} in ${plural(lines.length, 'line')} does not trade today. It is offered for your next list, and trades only if you send it.`}
    >
      <Table
        label="Held back"
        rows={lines.toSorted((a, b) => Math.abs(b.weight) - Math.abs(a.weight))}
        columns={columns}
        maxHeight={265}
      />
    </Panel>
  );
}
