import type { CustomSeriesOption, EChartsOption, LineSeriesOption } from 'echarts';
import type { Standing } from '../statistics/estimate';
import { digitsFor } from './figure-text';
import { heightOf, type Axis, type Plot, type PlotPoint, type Rule, type Series } from './plot';
import { fits, scaleOf, type Scale } from './scale';
import type { ChartTheme } from './theme';

const TRIANGLE_DOWN = 'path://M0 0L10 0L5 9Z';
const DASHES = 'path://M0 0h7v2H0zM11 0h7v2h-7z';
const STROKE = 'path://M0 0h18v2H0z';
const ICONS = { measured: undefined, formula: DASHES, band: 'rect', marks: undefined, line: STROKE, steps: STROKE };
const SYMBOLS = { measured: 'circle', marks: 'rect', formula: 'none', line: 'none', steps: 'none' };
const MARKERS: Record<Standing, { symbol: string; symbolSize: number; hollow: boolean }> = {
  exact: { symbol: 'circle', symbolSize: 5, hollow: false },
  simulated: { symbol: 'circle', symbolSize: 5, hollow: false },
  unreliable: { symbol: 'circle', symbolSize: 6, hollow: true },
  estimate: { symbol: 'diamond', symbolSize: 8, hollow: true },
  unknown: { symbol: 'none', symbolSize: 0, hollow: true },
  bound: { symbol: TRIANGLE_DOWN, symbolSize: 9, hollow: true },
};

/** Room to leave above and below the chart, for a title and a key. */
export interface Margins {
  top: number;
  bottom: number;
}

/** A page's way to show the points under the cursor. A picture has none. */
export type Tooltip = (plot: Plot, digits: number, hits: { name: string; point: PlotPoint }[]) => unknown;

interface Extras {
  margins?: Margins;
  tooltip?: Tooltip;
  /** In place of those that the points would give. */
  scales?: { x: Scale; y: Scale };
}

/** The points that can be drawn, and the scales that hold them. */
export function frameOf(plot: Plot) {
  const drawn = plot.series.map((series) => ({
    ...series,
    points: series.points.filter((point) => fits(plot.x, point.x) && point.x <= (plot.x.max ?? Infinity)),
  }));
  const points = drawn.flatMap((series) => series.points);
  const rules = plot.rules ?? [];
  const ruled = (axis: Rule['axis']) => rules.flatMap((rule) => (rule.axis === axis ? [rule.at] : []));
  const x = scaleOf(plot.x, [...points.map((point) => point.x), ...ruled('x')]);
  // A rule's label sits above it.
  const headroom = ruled('y').map((at) => 1.01 * at);
  const y = scaleOf(plot.y, [...points.flatMap((point) => [heightOf(point), point.high]), ...ruled('y'), ...headroom]);
  return { drawn, x, y };
}

export function chartOptions(
  plot: Plot,
  theme: ChartTheme,
  { margins = { top: 0, bottom: 0 }, tooltip, scales }: Extras = {},
): EChartsOption {
  const { drawn, x, y } = { ...frameOf(plot), ...scales };
  const lines = drawn.flatMap((series) => linesOf(series, plot.y, theme));
  const bands = drawn.filter(({ look }) => look === 'measured' || look === 'band');
  return {
    animation: false,
    textStyle: { fontFamily: theme.font },
    grid: { left: 0, right: 12, top: margins.top + 26, bottom: margins.bottom, outerBoundsMode: 'same' },
    legend: {
      type: 'scroll',
      top: margins.top,
      left: 0,
      itemWidth: 18,
      itemHeight: 8,
      itemGap: 14,
      data: drawn.map(({ name, look }) => ({ name, icon: ICONS[look] })),
      textStyle: { color: theme.text },
      pageTextStyle: { color: theme.text },
      pageIconColor: theme.text,
      inactiveColor: theme.faint,
    },
    tooltip: tooltip && {
      trigger: 'axis',
      confine: true,
      transitionDuration: 0,
      backgroundColor: theme.panel,
      borderColor: theme.line,
      textStyle: { color: theme.text, fontSize: 12 },
      // It is really an element, for which the engine has no type.
      formatter: (hits) =>
        tooltip(
          plot,
          digitsFor(x.max, (x.step ?? 0) / 10),
          [hits].flat().flatMap(({ seriesIndex = -1, dataIndex }) => {
            const line = lines.at(seriesIndex);
            return line ? [{ name: String(line.option.name), point: line.points[dataIndex] }] : [];
          }),
        ) as string,
    },
    xAxis: axisOption(plot.x, x, theme, 26),
    yAxis: axisOption(plot.y, y, theme, 12),
    series: [
      ...lines.map(({ option }) => option),
      ...bands.map((series) => bandOf(series, y, theme)),
      rulesOf(plot.rules ?? [], x, theme),
    ],
  };
}

function axisOption({ name, show, log }: Axis, { min, max, step, ticks }: Scale, theme: ChartTheme, nameGap: number) {
  const soft = theme.colourOf('text-soft');
  const common = {
    name,
    nameGap,
    min,
    max,
    nameLocation: 'middle' as const,
    nameTextStyle: { color: soft },
    axisLine: { onZero: false, lineStyle: { color: theme.line } },
    axisTick: { show: false, customValues: ticks },
    axisLabel: {
      color: soft,
      fontSize: 11,
      hideOverlap: true,
      customValues: ticks,
      formatter: (value: number) => show(value, digitsFor(max, step ?? 0)),
    },
    splitLine: { lineStyle: { color: theme.line, opacity: 0.6 } },
  };
  return log
    ? { ...common, type: 'log' as const }
    : { ...common, type: 'value' as const, interval: ticks ? undefined : step };
}

/** A bound is no point on the curve, so bounds get a series of their own, with no line through them. */
function linesOf({ name, colour, look, broad, points }: Series, axis: Axis, theme: ChartTheme) {
  if (look === 'band') return [];
  const color = theme.colourOf(colour);
  const line = (own: PlotPoint[], joined: boolean) => {
    const option: LineSeriesOption = {
      type: 'line',
      name,
      color,
      symbol: SYMBOLS[look],
      step: look === 'steps' && 'end',
      symbolSize: 9,
      showAllSymbol: true,
      emphasis: { disabled: true },
      lineStyle: { width: joined ? (broad ? 3 : 1.75) : 0, type: look === 'formula' ? 'dashed' : 'solid' },
      data: own.map((point) => {
        const onLine = !joined || point.standing !== 'bound';
        const value = [point.x, onLine && fits(axis, heightOf(point)) ? heightOf(point) : NaN];
        if (look !== 'measured') return { value };
        const { hollow, symbol, symbolSize } = MARKERS[point.standing];
        return {
          value,
          symbol,
          symbolSize: symbolSize + (broad ? 4 : 0),
          itemStyle: { color: hollow ? theme.panel : color, borderColor: color, borderWidth: 1.25 },
        };
      }),
    };
    return { option, points: own };
  };
  const bounds = points.filter(({ standing }) => standing === 'bound');
  return [line(points, look !== 'marks'), ...(bounds.length > 0 ? [line(bounds, false)] : [])];
}

function bandOf({ name, colour, look, points }: Series, y: Scale, theme: ChartTheme): CustomSeriesOption {
  const clamp = (value: number) => Math.min(y.max, Math.max(y.min, value));
  const spanned = points.filter(({ high, low }) => high > low);
  const outline = [
    ...spanned.map(({ x, high }) => [x, clamp(high)]),
    ...spanned.map(({ x, low }) => [x, clamp(low)]).reverse(),
  ];
  const color = theme.colourOf(colour);
  const opacity = look === 'band' ? 0.4 : 0.1;
  return {
    type: 'custom',
    name,
    color,
    itemStyle: { opacity },
    silent: true,
    clip: true,
    z: 1,
    tooltip: { show: false },
    data: outline.slice(0, 1),
    renderItem: (_, api) => ({
      type: 'polygon',
      shape: { points: outline.map((corner) => api.coord(corner)) },
      // A tolerance is thin on a log axis, and needs an outline to show from under its curve.
      style: { fill: color, opacity, stroke: color, lineWidth: look === 'band' ? 1.5 : 0 },
    }),
  };
}

function rulesOf(rules: Rule[], x: Scale, theme: ChartTheme): LineSeriesOption {
  const data = rules.map(({ labelFirst, axis, at, label, tone }) => ({
    ...(axis === 'x' ? { xAxis: at } : { yAxis: at }),
    lineStyle: { color: theme.colourOf(tone), type: 'dotted' as const },
    label: {
      formatter: () => label,
      color: theme.colourOf(tone),
      fontSize: 11,
      // On the side towards the middle, clear of the axis labels.
      position: labelFirst
        ? ('insideStartBottom' as const)
        : axis === 'x' && at < (x.min + x.max) / 2
          ? ('insideEndBottom' as const)
          : ('insideEndTop' as const),
    },
  }));
  // Unless told not to, ECharts rounds a rule to two decimals, which would move 0.001 to 0.
  return { type: 'line', data: [], markLine: { silent: true, symbol: 'none', precision: -1, data } };
}
