import { CustomChart, LineChart } from 'echarts/charts';
import { GridComponent, LegendPlainComponent, MarkLineComponent } from 'echarts/components';
import { init, setPlatformAPI, use } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';
import { chartOptions } from '../../../engine/charts/chart-options';
import { markerKey, type Axis, type Plot } from '../../../engine/charts/plot';
import type { BlockOf } from '../../../engine/document/document';
import { PRINT_THEME, printable } from '../../../engine/document/pages';
import type { Typesetter } from './fonts';

use([LineChart, CustomChart, GridComponent, LegendPlainComponent, MarkLineComponent, SVGRenderer]);

type Chart = BlockOf<'chart'>;

/** A chart is laid out for a screen's 12 px text, and shrunk on the page to match the text there. */
const PIXELS_PER_POINT = 1.5;
const HEIGHT = 245;
const KEY = { size: 12, row: 22, icon: 23, gap: 14 };

const oneLine = (text: string) => printable(text).replaceAll('\n', ' ');

function plotOf({ name, x, y, series, rules }: Chart): Plot {
  const axisOf = ({ ticks, ...axis }: Chart['x']): Axis => ({
    ...axis,
    name: oneLine(axis.name),
    show: (value) => ticks.find(({ at }) => Math.abs(at - value) <= 1e-9 * Math.abs(at))?.text ?? '',
  });
  return {
    title: name,
    x: axisOf(x),
    y: axisOf(y),
    rules: rules.map((rule) => ({ ...rule, label: oneLine(rule.label) })),
    series: series.map((each) => ({
      ...each,
      name: oneLine(each.name),
      points: each.points.map(({ value = 0, low, high, standing = 'estimate', ...point }) => {
        const open = low !== undefined || high !== undefined;
        return {
          ...point,
          value,
          standing,
          low: low ?? (open ? -Infinity : value),
          high: high ?? (open ? Infinity : value),
        };
      }),
    })),
  };
}

function keyRows(widths: number[], room: number): number {
  let [rows, used] = [1, 0];
  for (const width of widths) {
    if (used > 0 && used + width > room) [rows, used] = [rows + 1, 0];
    used += width + KEY.gap;
  }
  return rows;
}

/** `points` is the width that it will have on the page. */
export function drawChart(chart: Chart, points: number, typesetter: Typesetter): { svg: string; note: string } {
  setPlatformAPI({
    measureText: (text, font) => ({ width: typesetter.width(text, Number(/([\d.]+)px/.exec(font ?? '')?.[1] ?? 12)) }),
  });
  const plot = plotOf(chart);
  const width = Math.round(points * PIXELS_PER_POINT);
  const label = (name: string) => typesetter.fitted(name, KEY.size, width - 3 * KEY.icon);
  const names = [...new Set(plot.series.map(({ name }) => name))];
  const rows = keyRows(
    names.map((name) => KEY.icon + typesetter.width(label(name), KEY.size)),
    width - KEY.icon,
  );
  const top = KEY.row * (rows - 1) + 10;
  const scaleOf = ({ min, max, ticks }: Chart['x']) => ({ min, max, ticks: ticks.map(({ at }) => at) });
  const options = chartOptions(plot, PRINT_THEME, {
    margins: { top, bottom: 4 },
    scales: { x: scaleOf(chart.x), y: scaleOf(chart.y) },
  });
  delete options.tooltip;
  const drawing = init(null, undefined, { renderer: 'svg', ssr: true, width, height: HEIGHT + top });
  try {
    // Paper cannot scroll, so the key wraps.
    drawing.setOption({ ...options, legend: { ...options.legend, type: 'plain', top: 0, formatter: label } });
    const svg = drawing.renderToSVGString().replace(/<style[^]*?<\/style>/, '');
    return { svg, note: [chart.caption, markerKey(plot)].filter(Boolean).join('  ') };
  } finally {
    drawing.dispose();
  }
}
