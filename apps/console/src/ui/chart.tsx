import { Group, Text, useComputedColorScheme } from '@mantine/core';
import { BarChart, LineChart } from 'echarts/charts';
import { GridComponent, TooltipComponent } from 'echarts/components';
import { type EChartsCoreOption, getInstanceByDom, init, use as register } from 'echarts/core';
import { CanvasRenderer } from 'echarts/renderers';
import { useEffect, useRef } from 'react';
import { useIsPrinting } from './printing';
import { type Palette, PALETTES, theme } from './theme';

register([BarChart, LineChart, GridComponent, TooltipComponent, CanvasRenderer]);

export interface Series {
  name: string;
  colour: keyof Palette;
  /** A bar's own colour, where it is not that of its series. */
  colours?: (keyof Palette)[];
  values: (number | null)[];
  kind?: 'bar' | 'line' | 'area';
}

interface Props {
  /** What a screen reader says. The same figures stand in a table nearby. */
  label: string;
  categories: string[];
  series: Series[];
  format: (value: number) => string;
  height?: number;
  horizontal?: boolean;
  /** Writes each value beside its bar. */
  labelled?: boolean;
}

/** What fits across A4 or Letter, on its side. A canvas is not told the size of the paper. */
const PRINTED_WIDTH = 940;

/** Paper is light, whichever colours the screen has. */
function useMedium(): { palette: Palette; isPrinting: boolean } {
  const [scheme, isPrinting] = [useComputedColorScheme(), useIsPrinting()];
  return { palette: PALETTES[isPrinting ? 'light' : scheme], isPrinting };
}

export function Chart(props: Props) {
  const element = useRef<HTMLDivElement>(null);
  const { palette, isPrinting } = useMedium();

  useEffect(() => {
    const chart = init(element.current);
    return () => chart.dispose();
  }, []);
  useEffect(() => getInstanceByDom(element.current!)?.setOption(optionOf(props, palette), { replaceMerge: 'series' }));
  useEffect(() => {
    const chart = getInstanceByDom(element.current!)!;
    if (isPrinting) {
      chart.resize({ width: PRINTED_WIDTH });
      // It would paint at the next frame, and the page is printed before that.
      return chart.getZr().flush();
    }
    const observer = new ResizeObserver(() => chart.resize({ width: 'auto' }));
    observer.observe(element.current!);
    return () => observer.disconnect();
  }, [isPrinting]);

  return <div ref={element} role="img" aria-label={props.label} style={{ height: props.height ?? 260 }} />;
}

export function Legend({ series }: { series: Pick<Series, 'name' | 'colour'>[] }) {
  const { palette } = useMedium();
  return (
    <Group gap={14}>
      {series.map(({ name, colour }) => (
        <Text key={name} size="xs" c="dimmed">
          <span className="swatch" style={{ background: palette[colour] }} />
          {name}
        </Text>
      ))}
    </Group>
  );
}

function optionOf({ categories, series, format, horizontal, labelled }: Props, palette: Palette): EChartsCoreOption {
  const line = { lineStyle: { color: palette.line } };
  const axisLabel = { color: palette.dim, fontSize: 12, lineHeight: 15, hideOverlap: true };
  const boundaryGap = series.some(({ kind = 'bar' }) => kind === 'bar');
  const names = {
    type: 'category',
    data: categories,
    inverse: horizontal,
    boundaryGap,
    axisLabel: { ...axisLabel, margin: 12, interval: categories.length > 8 && !horizontal ? 'auto' : 0 },
    axisLine: line,
    axisTick: { show: false },
  };
  const values = { type: 'value', splitNumber: 4, splitLine: line, axisLabel: { ...axisLabel, formatter: format } };
  return {
    animation: false,
    textStyle: { fontFamily: theme.fontFamily },
    grid: { left: 16, right: 28, top: horizontal ? 12 : 28, bottom: 12, outerBoundsMode: 'same' },
    xAxis: horizontal ? values : names,
    yAxis: horizontal ? names : values,
    // Drawn on the canvas: a tooltip in HTML would need inline styles, and would take names as markup.
    tooltip: {
      trigger: 'axis',
      renderMode: 'richText',
      confine: true,
      backgroundColor: palette.panel,
      borderColor: palette.line,
      textStyle: { color: palette.text, fontSize: 12 },
      valueFormatter: (value?: number | null) => (value == null ? '–' : format(value)),
    },
    series: series.map(({ name, colour, colours, values, kind = 'bar' }) => ({
      name,
      type: kind === 'bar' ? 'bar' : 'line',
      color: palette[colour],
      data: values.map((value, i) => ({ value, itemStyle: colours && { color: palette[colours[i]] } })),
      barMaxWidth: horizontal ? 14 : 64,
      barGap: '10%',
      itemStyle: { borderRadius: 2 },
      showSymbol: values.length === 1,
      ...(kind === 'area' && { areaStyle: { opacity: 0.08 } }),
      label: {
        show: labelled,
        position: 'top',
        color: palette.text,
        fontWeight: 600,
        formatter: ({ value }: { value: number }) => format(value),
      },
      labelLayout: { hideOverlap: true },
    })),
  };
}
