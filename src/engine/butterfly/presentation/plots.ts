import { maxOf } from '../../base/arrays';
import { showCount, showProbability, showRate } from '../../base/display';
import {
  BACKLOG_AXIS,
  exactPoint,
  formulaPoint,
  tailPoints,
  WAIT_AXIS,
  type Axis,
  type Plot,
  type Series,
} from '../../charts/plot';
import { BUFFERS, type FluidCheck } from '../check/check-figures';
import { SCHEME_NAMES, SCHEMES, type Scheme } from '../model/model';
import type { Outline } from '../model/regions';
import type { SizingQuestion } from '../sizing/question';
import type { Sizing } from '../sizing/sizing';
import type { Comparison, LimitStanding } from '../study/comparison';
import type { Findings } from '../study/findings';

/** Places in the charts' palette. */
export const SCHEME_COLOURS: Record<Scheme, number> = { coding: 0, routing: 1 };

/** The axes end alike, so that equal peaks lie on the diagonal, unless one source would then be squashed. */
export function regionAxes(outlines: Outline[]): Record<'x' | 'y', Axis & { max: number }> {
  const reach = [0, 1].map((i) => maxOf(outlines.flat(), (point) => point[i]));
  const longer = Math.max(...reach) || 1;
  const axis = (i: number) => {
    const max = 1.04 * (reach[i] > 0 && reach[i] < longer / 3 ? reach[i] : longer);
    return { name: `Source ${i + 1} peak`, unit: 'bit/s', show: showRate, min: 0, max };
  };
  return { x: axis(0), y: axis(1) };
}

const pointsOf = (outline: Outline, standing: LimitStanding) =>
  outline.map(([x, y]) => (standing === 'exact' ? exactPoint : formulaPoint)(x, y));

export function regionPlot(comparison: Comparison): Plot {
  const series = SCHEMES.flatMap((scheme): Series[] => {
    const { region, peaks, standing } = comparison[scheme];
    const [name, colour] = [SCHEME_NAMES[scheme], SCHEME_COLOURS[scheme]];
    return [
      { name, colour, look: scheme === 'coding' ? 'line' : 'formula', points: pointsOf(region, standing) },
      { name: `${name} at this mix`, colour, look: 'marks', points: pointsOf([peaks], standing) },
    ];
  });
  return { title: 'Rate regions', ...regionAxes(SCHEMES.map((scheme) => comparison[scheme].region)), series };
}

export function copiesPlot({ streams, target }: SizingQuestion, sizing: Sizing): Plot {
  const own = [streams[0].copies, streams[1].copies] as const;
  const axes = regionAxes([sizing.coding.region, sizing.routing.region, [own]]);
  // Five is the least that has whole numbers for ticks.
  const axis = ({ max }: { max: number }, source: number) => ({
    ...{ name: `Copies of source ${source}`, show: showCount },
    ...{ min: 0, max: Math.max(5, max) },
  });
  const edges = SCHEMES.map((scheme): Series => ({
    name: SCHEME_NAMES[scheme],
    colour: SCHEME_COLOURS[scheme],
    look: scheme === 'coding' ? 'line' : 'formula',
    points: pointsOf(sizing[scheme].region, target.kind === 'theta' ? 'exact' : 'estimate'),
  }));
  const mark: Series = { name: 'Your streams', colour: 'text-soft', look: 'marks', points: [exactPoint(...own)] };
  return { title: 'Streams that fit', x: axis(axes.x, 1), y: axis(axes.y, 2), series: [...edges, mark] };
}

export const FAMILY_NAMES = { overTarget: 'the target', overShare: 'the sources’ share' };

/** One for each scheme, on the same axes. None if the findings lack that family. */
export function familyPlots(findings: Findings, over: keyof typeof FAMILY_NAMES): Plot[] {
  const members = findings[over];
  if (!members) return [];
  const axes = regionAxes(members.flatMap(({ coding, routing }) => [coding, routing]));
  return SCHEMES.map((scheme) => ({
    title: `${SCHEME_NAMES[scheme]}, by ${FAMILY_NAMES[over]}`,
    ...axes,
    series: members.map((member, i) => ({
      name: member.label,
      colour: member.value === undefined ? 'text-soft' : i,
      look: member.value === undefined ? 'formula' : 'line',
      points: pointsOf(member[scheme], findings[scheme].standing),
    })),
  }));
}

export function checkPlot({ scheme, measure, target, buffers }: FluidCheck): Plot {
  const filled = buffers.filter(({ tail }) => tail[0].value > 0);
  const end = maxOf(filled, ({ tail }) => tail[tail.length - 1].level) || target.level;
  const line = [0, end].map((level) => exactPoint(level, target.probability ** (level / target.level)));
  const tails = filled.map(({ id, tail }): Series => ({
    name: BUFFERS[id],
    colour: Object.keys(BUFFERS).indexOf(id),
    look: 'measured',
    broad: id === 'source1',
    points: tailPoints(tail),
  }));
  return {
    title: `${SCHEME_NAMES[scheme]}: each buffer’s tail against the target`,
    x: { ...(measure === 'backlog' ? BACKLOG_AXIS : WAIT_AXIS), tight: true },
    y: { name: measure === 'backlog' ? 'Share of time' : 'Share of bits', show: showProbability, log: true, max: 1 },
    series: [...tails, { name: 'Target', colour: 'text-soft', look: 'formula', points: line }],
    rules:
      target.level <= end
        ? [{ axis: 'x', at: target.level, label: 'judged here', tone: 'text-soft', labelFirst: true }]
        : [],
  };
}
