import type { EChartsOption, YAXisComponentOption } from 'echarts';
import { range } from '../numbers';
import { growthOf, runningTotal } from '../statistics';

/** One daily series to draw. */
export interface Line {
  readonly name: string;
  readonly daily: Float64Array;
}

/** Plain data, so that the same chart can be drawn in the page and to an SVG file. */
export interface Chart {
  readonly title: string;
  /** Follows each number. */
  readonly unit: '%' | '×' | '';
  readonly option: EChartsOption;
}

/** The Okabe-Ito colours, which stay apart for colour-blind readers. */
const COLOURS = ['#d55e00', '#3b4252', '#0072b2', '#009e73', '#cc79a7', '#e69f00', '#56b4e9'];
export const colourOf = (line: number): string => COLOURS[line % COLOURS.length];

export const FRAME = {
  animation: false,
  backgroundColor: '#fff',
  textStyle: { fontFamily: 'system-ui, Helvetica, Arial, sans-serif' },
};
export const TITLE = { left: 8, top: 4, textStyle: { fontSize: 14, fontWeight: 600, color: '#1c2430' } };
export const AXIS_LABEL = { color: '#5b6472', hideOverlap: true };
export const GRID_LINE = { lineStyle: { color: '#e8ebef' } };

/** More points than a chart has pixels would only make the file larger. */
const MAX_POINTS = 900;
/** Past this growth a linear axis flattens the early years. */
const LOG_FROM = 5;

export function costChart(dates: readonly string[], lines: readonly Line[]): Chart {
  const series = lines.map(({ name, daily }) => ({ name, values: [0, ...runningTotal(daily)].map((x) => 100 * x) }));
  return chartOf('Cumulative trading cost, % of NAV', '%', dates, series, { type: 'value' });
}

export function returnChart(dates: readonly string[], lines: readonly Line[]): Chart {
  const growth = lines.map(({ name, daily }) => ({ name, values: [1, ...growthOf(daily)] }));
  if (growth.some(({ values }) => values.some((value) => value > LOG_FROM))) {
    return chartOf('Cumulative return: growth of 1, log scale', '×', dates, growth, { type: 'log', logBase: 2 });
  }
  const series = growth.map(({ name, values }) => ({ name, values: values.map((value) => 100 * (value - 1)) }));
  return chartOf('Cumulative return', '%', dates, series, { type: 'value' });
}

function chartOf(
  title: string,
  unit: Chart['unit'],
  dates: readonly string[],
  series: readonly { name: string; values: number[] }[],
  axis: { type: 'value' } | { type: 'log'; logBase: number },
): Chart {
  const points = Math.min(MAX_POINTS, dates.length);
  const shown = range(points).map((i) => Math.round((i * (dates.length - 1)) / (points - 1)));
  const yAxis: YAXisComponentOption = {
    ...axis,
    axisLabel: { ...AXIS_LABEL, formatter: `{value}${unit}` },
    splitLine: GRID_LINE,
  };
  const option: EChartsOption = {
    ...FRAME,
    useUTC: true,
    color: COLOURS,
    title: { ...TITLE, text: title },
    legend: {
      type: series.length > 8 ? 'scroll' : 'plain',
      bottom: 2,
      icon: 'roundRect',
      itemHeight: 4,
      itemWidth: 16,
      itemGap: 14,
    },
    grid: { left: 56, right: 20, top: 46, bottom: series.length > 4 ? 80 : 58 },
    xAxis: { type: 'time', axisLabel: AXIS_LABEL, axisLine: { onZero: false, lineStyle: { color: '#c5cbd4' } } },
    yAxis,
    series: series.map(({ name, values }) => ({
      name,
      type: 'line',
      showSymbol: false,
      lineStyle: { width: 1.8 },
      data: shown.map((t) => [Date.parse(dates[t]), Number(values[t].toPrecision(5))]),
    })),
  };
  return { title, unit, option };
}

export async function svgOf({ option }: Chart): Promise<string> {
  const { init } = await import('echarts');
  const chart = init(null, null, { renderer: 'svg', ssr: true, width: 880, height: 400 });
  chart.setOption(option);
  const svg = chart.renderToSVGString();
  chart.dispose();
  return svg;
}
