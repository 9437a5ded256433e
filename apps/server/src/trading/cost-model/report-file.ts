import type { CostBreakdown, CostModelReport } from '@netround/contract';
import { csvOf, type Download } from '../orders/downloads';

const SUMS = ['orders', 'ordered', 'traded', 'model', 'realised'] as const;
const NO_INTERVAL = { estimate: null, low: null, high: null };

const TABLES: Record<CostBreakdown, (report: CostModelReport) => string> = {
  day: ({ byDay }) => csvOf(['tradeDate', ...SUMS], byDay),
  asset: ({ byAsset }) => csvOf(['symbol', ...SUMS], byAsset),
  size: ({ bySize }) =>
    csvOf(
      ['sizeFrom', 'sizeBelow', ...SUMS, 'estimate', 'low', 'high'],
      bySize.map(({ interval, ...band }) => ({ ...band, ...(interval ?? NO_INTERVAL) })),
    ),
};

/** One table of a report. Its columns have the names of the JSON's fields. */
export const reportFile = (report: CostModelReport, by: CostBreakdown): Download => ({
  name: `cost-by-${by}-${report.from}-${report.to}.csv`,
  kind: 'csv',
  text: TABLES[by](report),
});
