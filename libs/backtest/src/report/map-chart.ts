import type { EChartsOption, LineSeriesOption } from 'echarts';
import type { Interval } from '../intervals';
import type { StudyCell, StudyRowName } from '../study/study';
import { AXIS_LABEL, type Chart, colourOf, FRAME, GRID_LINE, TITLE } from './charts';

export const STUDY_LABELS: Record<StudyRowName, string> = {
  alone: 'Best alone',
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

/** The lead over the best managers alone against forced flow, with a panel for each number of managers. */
export function mapChart(firms: readonly StudyCell[]): Chart {
  const plain = firms.filter(({ permanent, limits, size }) => !permanent && !limits && !size);
  const sizes = [...new Set(plain.map(({ managers }) => managers))];
  const flows = [...new Set(plain.map(({ flow }) => Math.round(100 * flow)))];
  const leads = plain.flatMap(({ rows }) => LINES.map(([row]) => rows[row].overAlone.returnOverVolatility));
  const min = Math.floor(2 * Math.min(0, ...leads.map(({ low }) => low))) / 2;
  const max = Math.ceil(2 * Math.max(0, ...leads.map(({ high }) => high))) / 2;
  const width = 100 / sizes.length;

  const series = sizes.flatMap((size, panel) =>
    LINES.map(([row, colour], line): LineSeriesOption => {
      const points = plain
        .filter(({ managers }) => managers === size)
        .map(({ flow, rows }) => ({
          x: 100 * flow + STAGGER * (line - 2),
          ...rows[row].overAlone.returnOverVolatility,
        }));
      return { ...lineOf(points, colourOf(colour)), name: STUDY_LABELS[row], xAxisIndex: panel, yAxisIndex: panel };
    }),
  );
  const title = 'Lead over the best managers alone, in return over volatility, with 95% intervals';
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
      ...{ type: 'value', gridIndex, min, max, interval: 0.5, axisLabel: AXIS_LABEL, splitLine: GRID_LINE },
      ...{ axisLine: { show: false }, axisTick: { show: false } },
    })),
    series,
  };
  return { title, unit: '', option };
}

function lineOf(points: readonly (Interval & { x: number })[], color: string): LineSeriesOption {
  return {
    ...{ type: 'line', color, symbol: 'circle', symbolSize: 7, lineStyle: { width: 1.8 } },
    data: points.map(({ x, value }) => [x, value]),
    markLine: {
      ...{ silent: true, symbol: 'none', precision: 3, lineStyle: { type: 'solid', width: 1.2, opacity: 0.7 } },
      data: points.map(({ x, low, high }) => [{ coord: [x, low] }, { coord: [x, high] }]),
    },
  };
}
