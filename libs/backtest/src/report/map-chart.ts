import type { EChartsOption, LineSeriesOption } from 'echarts';
import type { Interval } from '../intervals';
import type { StudyCell, StudyRowName } from '../study/study';
import { AXIS_LABEL, type Chart, colourOf, FRAME, GRID_LINE, TITLE } from './charts';

export const STUDY_LABELS: Record<StudyRowName, string> = {
  aloneByReturn: 'Alone, best in return',
  aloneByRatio: 'Alone, best in the ratio',
  deaf: 'Deaf control',
  paper: "The paper's settings",
  tuned: 'Tuned rounds',
  flow: 'Flow signal',
  console: "The console's settings",
};

/** Each with the number of its colour. */
const LINES = [
  ['tuned', 2],
  ['flow', 3],
  ['console', 5],
  ['paper', 0],
  ['deaf', 1],
] as const;

/** The lines stand this far apart, in percent of forced flow, so that their intervals do not hide each other. */
const STAGGER = 0.14;
/** Between the marks of the vertical axis, in points a year. */
const STEP = 2;

/** The lead in return over the best managers alone against forced flow, with a panel for each number of managers. */
export function mapChart(firms: readonly StudyCell[]): Chart {
  const plain = firms.filter(({ permanent, limits, size }) => !permanent && !limits && !size);
  const sizes = [...new Set(plain.map(({ managers }) => managers))];
  const flows = [...new Set(plain.map(({ flow }) => Math.round(100 * flow)))];
  const leads = plain.flatMap(({ rows }) => LINES.map(([row]) => rows[row].overAlone.return));
  const min = STEP * Math.floor((100 / STEP) * Math.min(0, ...leads.map(({ low }) => low)));
  const max = STEP * Math.ceil((100 / STEP) * Math.max(0, ...leads.map(({ high }) => high)));
  const width = 100 / sizes.length;

  const series = sizes.flatMap((size, panel) =>
    LINES.map(([row, colour], line): LineSeriesOption => {
      const points = plain
        .filter(({ managers }) => managers === size)
        .map(({ flow, rows }) => ({
          x: 100 * flow + STAGGER * (line - 2),
          ...rows[row].overAlone.return,
        }));
      return { ...lineOf(points, colourOf(colour)), name: STUDY_LABELS[row], xAxisIndex: panel, yAxisIndex: panel };
    }),
  );
  const title = 'Return after costs, less that of the best managers alone: points a year, with 95% intervals';
  const option: EChartsOption = {
    ...FRAME,
    title: [
      { ...TITLE, text: title },
      ...sizes.map((size, panel) => ({
        ...{ text: `${size} managers`, left: `${width * (panel + 0.5) + 2}%`, top: 32, textAlign: 'center' as const },
        textStyle: { ...TITLE.textStyle, fontSize: 13, fontWeight: 400 },
      })),
    ],
    legend: { bottom: 2, itemHeight: 8, itemWidth: 18, itemGap: 18 },
    grid: sizes.map((_, panel) => ({ left: `${width * panel + 6}%`, width: `${width - 8}%`, top: 62, bottom: 84 })),
    xAxis: sizes.map((_, gridIndex) => ({
      ...{ type: 'value', gridIndex, min: -0.7, max: Math.max(...flows) + 0.7, splitLine: { show: false } },
      ...{ name: 'Forced flow, % of NAV a day', nameLocation: 'middle', nameGap: 28 },
      axisLabel: { ...AXIS_LABEL, customValues: flows },
      axisTick: { show: false },
    })),
    yAxis: sizes.map((_, gridIndex) => ({
      ...{ type: 'value', gridIndex, min, max, interval: STEP, axisLabel: AXIS_LABEL, splitLine: GRID_LINE },
      ...{ axisLine: { show: false }, axisTick: { show: false } },
    })),
    series,
  };
  return { title, unit: '', option };
}

function lineOf(points: readonly (Interval & { x: number })[], color: string): LineSeriesOption {
  return {
    ...{ type: 'line', color, symbol: 'circle', symbolSize: 7, lineStyle: { width: 1.8 } },
    data: points.map(({ x, value }) => [x, 100 * value]),
    markLine: {
      ...{ silent: true, symbol: 'none', precision: 3, lineStyle: { type: 'solid', width: 1.2, opacity: 0.7 } },
      data: points.map(({ x, low, high }) => [{ coord: [x, 100 * low] }, { coord: [x, 100 * high] }]),
    },
  };
}
